package org.qorral.simulator.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A processor runs only some forms of a pass, so the others are compared with those here. */
class PassFormsTest {
  private static final int BITS = 4;

  private interface Form {
    void run(double[] state, int length, int a, int b, double[] tangents, int at, double[] sums);
  }

  private interface Forward {
    void run(double[] state, int length, int a, int b, double[] tangents, int at);
  }

  private static Form form(Forward pass) {
    return (state, length, a, b, tangents, at, sums) -> pass.run(state, length, a, b, tangents, at);
  }

  @Test
  void runsKeepTheBits() {
    compare(form(DoublePasses::applyX), form(DoublePasses::applyInRunsX), 2);
    compare(form(DoublePasses::applyY), form(DoublePasses::applyInRunsY), 2);
    compare(form(DoublePasses::applyZ), form(DoublePasses::applyInRunsZ), 2);
  }

  @Test
  void parkingKeepsTheBits() {
    compare(BackwardPasses::undoX, BackwardPasses::undoParkingX, 4);
    compare(BackwardPasses::undoY, BackwardPasses::undoParkingY, 4);
    compare(BackwardPasses::undoZ, BackwardPasses::undoParkingZ, 4);
  }

  private static void compare(Form one, Form other, int vectorsPerRow) {
    assumeTrue(VectorSupport.kernels().isPresent(), "this JVM has no SIMD");
    int row = vectorsPerRow * VectorKernels.LANES;
    for (int first = 0; first < BITS; first++) {
      for (int distance = 1; distance < BITS; distance++) {
        int a = row << first;
        int b = row << (first + distance) % BITS;
        assertThat(result(other, row << BITS, a, b))
            .containsExactlyElementsOf(result(one, row << BITS, a, b));
      }
    }
  }

  private static List<double[]> result(Form form, int length, int a, int b) {
    Random random = new Random(1);
    double[] state = random.doubles(Scratch.ORIGIN + length, -1, 1).toArray();
    double[] tangents = random.doubles(Scratch.ORIGIN + length, -2, 2).toArray();
    double[] sums = new double[Scratch.ORIGIN + length];
    form.run(state, length, a, b, tangents, Scratch.ORIGIN, sums);
    return List.of(state, sums);
  }
}
