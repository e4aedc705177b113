package org.qorral.pce.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qorral.pce.problem.Samples.objective;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Solution;

class BinPackingTest {
  private static final int CAPACITY = 12;

  private static BinPacking packing(int... sizes) {
    return BinPacking.of(
        Arrays.stream(sizes).mapToObj(BigDecimal::valueOf).toList(), BigDecimal.valueOf(CAPACITY));
  }

  private static int[] randomSizes(Random random) {
    return random.ints(1 + random.nextInt(8), 0, CAPACITY + 1).toArray();
  }

  @Property(tries = 40, seed = "1")
  void lossIsThePapersFormula(@ForAll long seed) {
    Random random = new Random(seed);
    int[] sizes = randomSizes(random);
    Samples.assertLoss(
        packing(sizes).loss(List.of(2.0, 3.0, 5.0)),
        sizes.length * sizes.length,
        random,
        z -> plainLoss(sizes, z));
  }

  private static double plainLoss(int[] sizes, double[] z) {
    int n = sizes.length;
    double loss = 0;
    for (int a = 0; a < n; a++) {
      double placements = 0;
      double load = 0;
      int open = 0;
      for (int b = 0; b < n; b++) {
        placements += (1 + z[a * n + b]) / 2;
        load += sizes[b] * (1 + z[b * n + a]) / 2;
        open |= z[b * n + a] > 0 ? 1 : 0;
      }
      loss += 2 * open + 3 * Math.pow(placements - 1, 2);
      loss += 5 * Math.pow(Math.max(0, load - CAPACITY * open), 2);
    }
    return loss;
  }

  @Test
  void exactlyTheValidAssignmentsDecodeAndRefiningNeverWorsensThem() {
    BinPacking problem = packing(7, 6, 5);
    Random random = new Random(3);
    int feasible = 0;
    for (int pattern = 0; pattern < 1 << 9; pattern++) {
      boolean[] bits = Samples.bits(pattern, 9);
      if (problem.decode(bits) instanceof Solution.Feasible raw) {
        feasible++;
        assertThat(objective(problem.refine(Samples.activations(random, bits))))
            .isEqualTo(2)
            .isLessThanOrEqualTo(raw.objective());
      }
    }
    // The 7 and the 6 need different bins, and the 5 fits anywhere.
    assertThat(feasible).isEqualTo(3 * 2 * 3);
  }

  @Property(tries = 200, seed = "2")
  void refiningIsFeasibleGaplessAndLeavesNoLoneItemThatFitsElsewhere(@ForAll long seed) {
    Random random = new Random(seed);
    int[] sizes = randomSizes(random);
    Solution refined =
        packing(sizes).refine(Samples.activations(random, sizes.length * sizes.length));
    int[] loads = new int[(int) objective(refined)];
    List<Integer> bins = refined.values();
    for (int item = 0; item < sizes.length; item++) {
      loads[bins.get(item)] += sizes[item];
    }
    for (int bin = 0; bin < loads.length; bin++) {
      assertThat(bins).contains(bin);
      assertThat(loads[bin]).isLessThanOrEqualTo(CAPACITY);
      for (int other = 0; other < loads.length; other++) {
        if (other != bin && Collections.frequency(bins, bin) == 1) {
          assertThat(loads[bin] + loads[other]).isGreaterThan(CAPACITY);
        }
      }
    }
  }

  @Test
  void decimalsFillABinExactly() {
    List<BigDecimal> sizes = Stream.of("0.1", "0.2").map(BigDecimal::new).toList();
    assertThat(objective(BinPacking.of(sizes, new BigDecimal("0.3")).score(List.of(1, 1))))
        .isEqualTo(1);
  }

  @Test
  void infeasibleBitsSayWhy() {
    assertThat(packing(7, 6, 1, 1).decode(Samples.bits(0b0010_0010, 16)))
        .isEqualTo(
            new Solution.Infeasible(
                List.of(),
                "2 items are in no bin (the first is item 3); bin 1 holds 13, over the capacity 12"));
  }

  @Test
  void defaultsComeFromThePaper() {
    List<Double> penalties = List.of(1.0, 50.0, 100.0);
    assertThat(packing(new int[10]).defaultLossSettings(4, 7))
        .isEqualTo(new LossSettings(50, 0.8, penalties));
    assertThat(packing(new int[10]).defaultLossSettings(2, 9))
        .isEqualTo(new LossSettings(35, 0.6, penalties));
  }

  @Test
  void refusesWhatDoesNotFit() {
    assertThatThrownBy(() -> packing(1, 13)).hasMessageContaining("item 2 has size 13");
    assertThatThrownBy(() -> packing(1).loss(List.of(1.0)))
        .isInstanceOf(InvalidInputException.class);
  }
}
