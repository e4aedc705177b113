package org.qorral.simulator.internal.kernels;

import static java.lang.Math.fma;

/**
 * The forward loops of {@link Kernels}, one number at a time and with the same bits.
 *
 * <p>The Vector API is a hundred times slower than these until the JVM has compiled it, and that
 * takes longer than a whole run of a small circuit. So small states start here.
 */
final class PlainLanes {
  private static final int LANES = VectorKernels.LANES;
  private static final int ROW = 2 * LANES;
  private static final int ORIGIN = Scratch.ORIGIN;

  /** A state of six qubits. */
  static final int MOST_VECTORS = 128;

  /**
   * How many more numbers to process here: about as long as compiling takes. Threads may lose one
   * another's updates, which only moves the moment of the change.
   */
  private static int allowance = 1 << 30;

  private PlainLanes() {}

  /** Whether a loop over this many vectors should run here. After one refusal none does. */
  static boolean takes(int vectors) {
    if (allowance <= 0) {
      return false;
    }
    allowance = vectors > MOST_VECTORS ? 0 : allowance - vectors * LANES;
    return vectors <= MOST_VECTORS;
  }

  static void rotate(Pass pass, double[] state, int rows, double[] tangents, int at) {
    int a = ROW << pass.first();
    int b = ROW << pass.second();
    int both = a | b;
    for (int i = 0; i < rows * ROW; i = (i + both + ROW) & ~both) {
      switch (pass.axis()) {
        case X -> PlainPasses.applyX(state, ORIGIN + i, a, b, tangents, at);
        case Y -> PlainPasses.applyY(state, ORIGIN + i, a, b, tangents, at);
        case Z -> PlainPasses.applyZ(state, ORIGIN + i, a, b, tangents, at);
      }
    }
  }

  static void halfAngles(double[] angles, double[] cosines, int vectors) {
    for (int at = ORIGIN; at < ORIGIN + vectors * LANES; at++) {
      double half = angles[at] * 0.5;
      double turns = half * (1 / Math.PI) + VectorKernels.ROUNDER - VectorKernels.ROUNDER;
      double reduced = fma(turns, -VectorKernels.PI_TAIL, fma(turns, -Math.PI, half));
      angles[at] = reduced;
      cosines[at] = Math.PI / 2 - Math.abs(reduced) + VectorKernels.PI_TAIL / 2;
    }
    sines(angles, vectors);
    sines(cosines, vectors);
    for (int at = ORIGIN; at < ORIGIN + vectors * LANES; at++) {
      angles[at] /= cosines[at];
    }
  }

  private static void sines(double[] values, int vectors) {
    double[] c = VectorKernels.SINE;
    for (int at = ORIGIN; at < ORIGIN + vectors * LANES; at++) {
      double x = values[at];
      double square = x * x;
      double sum = fma(fma(fma(square, c[10], c[9]), square, c[8]), square, c[7]);
      sum = fma(fma(fma(sum, square, c[6]), square, c[5]), square, c[4]);
      sum = fma(fma(fma(sum, square, c[3]), square, c[2]), square, c[1]);
      values[at] = fma(sum * square, x, x);
    }
  }

  static void probabilities(double[] state, int rows, double[] factors, double[] into) {
    for (int row = 0; row < rows; row++) {
      for (int lane = ORIGIN; lane < ORIGIN + LANES; lane++) {
        double re = state[row * ROW + lane] * factors[lane];
        double im = state[row * ROW + LANES + lane] * factors[lane];
        into[row * LANES + lane] = fma(re, re, im * im);
      }
    }
  }
}
