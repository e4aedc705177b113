package org.qorral.simulator.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.qorral.circuit.Axis;

/** The sizes are beyond those that the kernels would hand to their plain twin. */
class PlainLanesTest {
  private static final int ROWS = 2 * PlainLanes.MOST_VECTORS;

  private final Random random = new Random(1);

  private static Kernels kernels() {
    assumeTrue(VectorSupport.kernels().isPresent(), "this JVM has no SIMD");
    return VectorSupport.kernels().get();
  }

  private double[] vectors(int count) {
    return random.doubles(Scratch.ORIGIN + (long) count * kernels().lanes(), -20, 20).toArray();
  }

  @Test
  void passesHaveTheBitsOfTheVectorLoops() {
    double[] state = vectors(2 * ROWS);
    double[] twin = state.clone();
    for (int i = 0; i < 12; i++) {
      int first = random.nextInt(8);
      Pass pass =
          new Pass(
              List.of(Axis.values()).get(i % 3),
              first,
              (first + random.nextInt(1, 8)) % 8,
              List.of());
      double[] tangents = vectors(Pass.ROTATIONS);
      kernels().rotate(pass, state, ROWS, tangents, Scratch.ORIGIN);
      PlainLanes.rotate(pass, twin, ROWS, tangents, Scratch.ORIGIN);
    }
    assertThat(twin).isEqualTo(state);
  }

  @Test
  void halfAnglesHaveTheBitsOfTheVectorLoop() {
    double[] angles = vectors(ROWS);
    double[] hard = {0, Math.PI, -Math.PI, 2 * Math.PI, 1e7, 1e-300};
    System.arraycopy(hard, 0, angles, Scratch.ORIGIN, hard.length);
    double[] twin = angles.clone();
    double[] cosines = new double[angles.length];
    double[] twinCosines = new double[angles.length];
    kernels().halfAngles(angles, cosines, ROWS);
    PlainLanes.halfAngles(twin, twinCosines, ROWS);
    assertThat(twin).isEqualTo(angles);
    assertThat(twinCosines).isEqualTo(cosines);
  }

  @Test
  void theReadOutHasTheBitsOfTheVectorLoops() {
    int rows = 2 * ROWS;
    double[] state = vectors(2 * rows);
    double[] factors = vectors(1);
    double[] sums = vectors(rows);
    double[] twin = sums.clone();
    kernels().probabilities(state, rows, factors, sums);
    kernels().walshHadamard(sums, rows);
    PlainLanes.probabilities(state, rows, factors, twin);
    Walsh.transform(twin, rows * kernels().lanes(), kernels().lanes());
    assertThat(twin).isEqualTo(sums);
  }
}
