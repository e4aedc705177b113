package org.qorral.pce.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qorral.pce.problem.Samples.objective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Solution;

class TspTest {
  private static double[][] randomAsymmetric(Random random, int cities) {
    double[][] d = new double[cities][cities];
    for (int i = 0; i < cities; i++) {
      for (int j = 0; j < cities; j++) {
        d[i][j] = i == j ? 9999 : random.nextInt(100);
      }
    }
    d[0][1] = 100;
    return d;
  }

  private static double length(double[][] d, List<Integer> tour) {
    return IntStream.range(0, d.length)
        .mapToDouble(i -> d[tour.get(i) - 1][tour.get((i + 1) % d.length) - 1])
        .sum();
  }

  @Property(tries = 30, seed = "1")
  void lossIsThePlainFormula(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] d = randomAsymmetric(random, 3 + random.nextInt(8));
    Tsp tsp = Tsp.of(d);
    Samples.assertLoss(
        tsp.loss(List.of(2.0, 3.0, 5.0, 7.0)), tsp.variables(), random, z -> plainLoss(d, z, 7));
    Samples.assertLoss(
        tsp.loss(List.of(2.0, 3.0, 5.0)), tsp.variables(), random, z -> plainLoss(d, z, 1));
  }

  private static double plainLoss(double[][] d, double[] z, double sharing) {
    int n = d.length - 1;
    double[] x = Arrays.stream(z).map(spin -> (1 + spin) / 2).toArray();
    double length = 0;
    double penalty = 0;
    for (int i = 0; i < n; i++) {
      length += d[0][i + 1] * x[i * n] + d[i + 1][0] * x[i * n + n - 1];
      double row = 0;
      double column = 0;
      for (int p = 0; p < n; p++) {
        row += x[i * n + p];
        column += x[p * n + i];
        for (int j = 0; j < n; j++) {
          length += j != i && p + 1 < n ? d[i + 1][j + 1] * x[i * n + p] * x[j * n + p + 1] : 0;
          penalty += j > i ? sharing * x[i * n + p] * x[j * n + p] : 0;
        }
      }
      penalty += 3 * Math.pow(row - 1, 2) + 5 * Math.pow(column - 1, 2);
    }
    return 2 * length + 100 * penalty;
  }

  @Property(tries = 20, seed = "2")
  void exactlyThePermutationsDecodeAndRefiningNeverWorsensThem(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] d = randomAsymmetric(random, 4);
    Tsp tsp = Tsp.of(d);
    int feasible = 0;
    for (int pattern = 0; pattern < 1 << 9; pattern++) {
      boolean[] bits = Samples.bits(pattern, 9);
      if (tsp.decode(bits) instanceof Solution.Feasible raw) {
        feasible++;
        assertThat(bits[(raw.values().get(1) - 2) * 3]).isTrue();
        assertThat(raw.objective()).isEqualTo(length(d, raw.values()));
        assertThat(objective(tsp.refine(Samples.activations(random, bits))))
            .isLessThanOrEqualTo(raw.objective());
      }
    }
    assertThat(feasible).isEqualTo(6);
  }

  @Property(tries = 100, seed = "3")
  void noReversalShortensARefinedTour(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] d = randomAsymmetric(random, 3 + random.nextInt(10));
    Tsp tsp = Tsp.of(d);
    Solution refined = tsp.refine(Samples.activations(random, tsp.variables()));
    assertThat(refined.values()).startsWith(1).hasSize(d.length).doesNotHaveDuplicates();
    assertThat(objective(refined)).isEqualTo(length(d, refined.values()));
    for (int first = 1; first < d.length; first++) {
      for (int end = first + 2; end <= d.length; end++) {
        List<Integer> tour = new ArrayList<>(refined.values());
        Collections.reverse(tour.subList(first, end));
        assertThat(length(d, tour)).isGreaterThanOrEqualTo(objective(refined));
      }
    }
  }

  @Test
  void infeasibleBitsSayWhy() {
    assertThat(Tsp.of(new double[3][3]).decode(new boolean[] {true, false, true, false}))
        .isEqualTo(
            new Solution.Infeasible(
                List.of(), "stop 2 is empty; stop 1 is shared by several cities"));
    assertThat(Tsp.of(new double[3][3]).score(List.of(1, 2, 2)))
        .isEqualTo(
            new Solution.Infeasible(
                List.of(1, 2, 2), "city 3 is never visited; city 2 is visited more than once"));
  }

  @Test
  void defaultsComeFromThePaper() {
    Tsp tsp = Tsp.of(new double[8][8]);
    List<Double> penalties = List.of(1.0, 50.0, 25.0, 1.0);
    assertThat(tsp.defaultLossSettings(4, 7)).isEqualTo(new LossSettings(20, 0.2, penalties));
    assertThat(tsp.defaultLossSettings(5, 7)).isEqualTo(new LossSettings(35, 0.7, penalties));
  }

  @Test
  void refusesWhatDoesNotFit() {
    assertThatThrownBy(() -> Tsp.of(new double[3][2])).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> Tsp.of(new double[][] {{0, -1, 1}, {1, 0, 1}, {1, 1, 0}}))
        .hasMessageContaining("from city 1 to city 2");
    assertThatThrownBy(() -> Tsp.of(new double[3][3]).score(List.of(0, 1, 2)))
        .hasMessageContaining("outside 1 to 3");
  }
}
