package org.qorral.pce.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.qorral.pce.Loss;
import org.qorral.pce.Problem;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;
import org.qorral.pce.internal.Incumbent;
import org.qorral.pce.problem.internal.tsp.OrOpt;

class SmoothFormsTest {
  private static Problem random(Random random, int kind) {
    int size = random.nextInt(4, 8);
    List<Qubo.Term> terms =
        IntStream.range(0, 3 * size)
            .mapToObj(
                t ->
                    new Qubo.Term(
                        random.nextInt(size), random.nextInt(size), random.nextInt(-9, 10)))
            .toList();
    Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
    return switch (kind) {
      case 0 -> Qubo.of(size, terms, sense);
      case 1 -> Qubo.ising(size, terms, sense);
      case 2 ->
          MaxCut.of(
              size,
              IntStream.range(1, 3 * size)
                  .mapToObj(e -> new MaxCut.Edge(e % 3, 3 + e % (size - 3), random.nextInt(-9, 10)))
                  .toList());
      case 3 ->
          Tsp.of(
              Stream.generate(() -> random.ints(size, 1, 99).asDoubleStream().toArray())
                  .limit(size)
                  .toArray(double[][]::new));
      default ->
          BinPacking.of(
              random.ints(size, 1, 10).mapToObj(BigDecimal::valueOf).toList(),
              BigDecimal.valueOf(12));
    };
  }

  private static double value(Loss loss, double[] spins) {
    return loss.evaluate(
            DoubleStream.of(spins).mapToObj(z -> new double[] {z}).toArray(double[][]::new), 1)[0];
  }

  private static double objective(Solution solution) {
    return ((Solution.Feasible) solution).objective();
  }

  @Property(tries = 100, seed = "1")
  void gradientsAgreeWithFiniteDifferences(
      @ForAll long seed, @ForAll @IntRange(max = 4) int kind, @ForAll boolean smooth) {
    Random random = new Random(seed);
    Problem problem = smooth ? SmoothForms.of(random(random, kind)) : random(random, kind);
    Loss loss = problem.loss(problem.defaultLossSettings(3, 5).penalties());
    double[] spins = random.doubles(problem.variables(), -1, 1).toArray();
    double[] direction = random.doubles(spins.length, -1, 1).toArray();
    DoubleUnaryOperator along =
        t ->
            value(
                loss,
                IntStream.range(0, spins.length)
                    .mapToDouble(v -> spins[v] + t * direction[v])
                    .toArray());
    double[] gradient = loss.gradient(spins);
    assertThat(IntStream.range(0, spins.length).mapToDouble(v -> gradient[v] * direction[v]).sum())
        .isCloseTo(
            (along.applyAsDouble(1e-6) - along.applyAsDouble(-1e-6)) / 2e-6,
            within(1e-6 * (1 + Math.abs(along.applyAsDouble(0)))));
  }

  @Property(tries = 200, seed = "1")
  void refiningEndsFeasibleAndKeepsWhatItIsGiven(
      @ForAll long seed, @ForAll @IntRange(max = 4) int kind) {
    Random random = new Random(seed);
    Problem original = random(random, kind);
    Problem smooth = SmoothForms.of(original);
    Solution refined = smooth.refine(random.doubles(smooth.variables(), -1, 1).toArray());
    assertThat(refined)
        .isInstanceOf(Solution.Feasible.class)
        .isEqualTo(original.score(refined.values()));
    assertThat(original.decode(original.encode(refined.values()))).isEqualTo(refined);
    boolean[] bits = original.encode(refined.values());
    double[] activations =
        IntStream.range(0, bits.length).mapToDouble(v -> bits[v] ? 1 : -1).toArray();
    assertThat(objective(original.refine(activations)))
        .as("the paper's search finds nothing more")
        .isEqualTo(objective(refined));
  }

  @Property(tries = 100, seed = "1")
  void aQubosLossIsItsObjectiveUpToAConstant(@ForAll long seed, @ForAll boolean ising) {
    Random random = new Random(seed);
    Qubo qubo = (Qubo) random(random, ising ? 1 : 0);
    Set<Long> constants = new HashSet<>();
    for (int bits = 0; bits < 1 << qubo.size(); bits++) {
      BitSet set = BitSet.valueOf(new long[] {bits});
      double[] spins =
          IntStream.range(0, qubo.size()).mapToDouble(v -> set.get(v) ? 1 : -1).toArray();
      IntUnaryOperator x = v -> set.get(v) ? 1 : ising ? -1 : 0;
      double expected =
          qubo.terms().stream()
              .mapToDouble(
                  t ->
                      t.coefficient()
                          * x.applyAsInt(t.i())
                          * (t.i() == t.j() ? 1 : x.applyAsInt(t.j())))
              .sum();
      assertThat(objective(qubo.decode(Incumbent.signs(spins)))).isCloseTo(expected, within(0.0));
      constants.add(
          Math.round(
              1000
                  * (value(qubo.loss(List.of()), spins)
                      - (qubo.sense() == Sense.MINIMIZE ? expected : -expected))));
    }
    assertThat(constants).hasSize(1);
  }

  @Test
  void orOptMovesACityThatNoReversalCan() {
    // One way round costs 1 a leg, and every other leg 10.
    double[][] distances =
        IntStream.range(0, 6)
            .mapToObj(
                i -> IntStream.range(0, 6).mapToDouble(j -> j == (i + 1) % 6 ? 1 : 10).toArray())
            .toArray(double[][]::new);
    int[] tour = {0, 2, 3, 4, 1, 5};
    assertThat(OrOpt.improveOnce(tour, distances)).isTrue();
    assertThat(tour).containsExactly(0, 1, 2, 3, 4, 5);
  }
}
