package org.qorral.pce.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.qorral.pce.Loss;
import org.qorral.pce.Solution;

/** Random inputs and the checks that every problem must pass. */
final class Samples {
  private Samples() {}

  static double[] activations(Random random, int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  /** Activations of random strength with the given signs. */
  static double[] activations(Random random, boolean[] bits) {
    double[] activations = new double[bits.length];
    Arrays.setAll(activations, i -> bits[i] ? random.nextInt(3) / 2.0 : random.nextDouble() - 1);
    return activations;
  }

  static boolean[] bits(int pattern, int count) {
    boolean[] bits = new boolean[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (pattern >> i & 1) == 1;
    }
    return bits;
  }

  static double objective(Solution solution) {
    assertThat(solution).isInstanceOf(Solution.Feasible.class);
    return ((Solution.Feasible) solution).objective();
  }

  static double evaluateAlone(Loss loss, double[] spins) {
    double[][] rows = Arrays.stream(spins).mapToObj(z -> new double[] {z}).toArray(double[][]::new);
    return loss.evaluate(rows, 1)[0];
  }

  /** Each member of a batch matches the formula, and has the same bits when scored alone. */
  static void assertLoss(
      Loss loss, int variables, Random random, ToDoubleFunction<double[]> formula) {
    int members = 1 + random.nextInt(128);
    double[][] spins = new double[variables][];
    Arrays.setAll(spins, i -> activations(random, 128));
    double[] values = loss.evaluate(spins, members);
    assertThat(values).hasSize(members);
    for (int m = 0; m < members; m++) {
      int member = m;
      double[] z = Arrays.stream(spins).mapToDouble(row -> row[member]).toArray();
      double expected = formula.applyAsDouble(z);
      assertThat(values[m]).isCloseTo(expected, within(1e-11 * (1 + Math.abs(expected))));
      assertThat(values[m]).isEqualTo(evaluateAlone(loss, z));
    }
  }
}
