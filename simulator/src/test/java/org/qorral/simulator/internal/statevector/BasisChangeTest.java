package org.qorral.simulator.internal.statevector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.Basis;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.VectorSupport;

class BasisChangeTest {
  private static final int ROWS = 512;

  @ParameterizedTest
  @CsvSource({"511,0,1", "0,511,1", "255,0,1", "0,127,1", "0,357,1", "7,56,1", "0,511,3e-200"})
  void hasTheBitsOfItsPasses(long xMask, long yMask, double size) {
    assumeTrue(VectorSupport.kernels().isPresent(), "this JVM has no SIMD");
    Kernels kernels = VectorSupport.kernels().get();
    Basis basis = new Basis(xMask, yMask);
    Random random = new Random(1);
    double[] state = random.doubles(Scratch.ORIGIN + 2L * ROWS * kernels.lanes(), -1, 1).toArray();
    double[] scale = random.doubles(Scratch.ORIGIN + kernels.lanes(), size / 2, size).toArray();
    double[] rotated = new double[state.length];
    double[] rotatedScale = new double[scale.length];
    new BasisChange(kernels, basis, ROWS).apply(state, scale, rotated, rotatedScale);

    FixedSweep passes = FixedSweep.of(kernels, basis.change());
    passes.sweep().run(passes.bound(), state, ROWS, scale);
    assertThat(data(rotated)).isEqualTo(data(state));
    assertThat(data(rotatedScale)).isEqualTo(data(scale));
  }

  private static double[] data(double[] buffer) {
    return Arrays.copyOfRange(buffer, Scratch.ORIGIN, buffer.length);
  }
}
