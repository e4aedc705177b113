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
        case X -> zzThenX(state, ORIGIN + i, a, b, tangents, at);
        case Y -> xxThenY(state, ORIGIN + i, a, b, tangents, at);
        case Z -> yyThenZ(state, ORIGIN + i, a, b, tangents, at);
      }
    }
  }

  private static void xxThenY(double[] s, int start, int a, int b, double[] tangents, int at) {
    int both = a | b;
    for (int lane = 0; lane < LANES; lane++) {
      int j = start + lane;
      double p0 = tangents[at + lane];
      double p1 = tangents[at + lane + LANES];
      double p2 = tangents[at + lane + ROW];
      double r0 = s[j];
      double i0 = s[j + LANES];
      double r1 = s[j + a];
      double i1 = s[j + a + LANES];
      double r2 = s[j + b];
      double i2 = s[j + b + LANES];
      double r3 = s[j + both];
      double i3 = s[j + both + LANES];
      double u0 = fma(i3, p0, r0);
      double v3 = fma(r0, -p0, i3);
      double v0 = fma(r3, -p0, i0);
      double u3 = fma(i0, p0, r3);
      double u1 = fma(i2, p0, r1);
      double v2 = fma(r1, -p0, i2);
      double v1 = fma(r2, -p0, i1);
      double u2 = fma(i1, p0, r2);
      r0 = fma(u1, -p1, u0);
      r1 = fma(u0, p1, u1);
      i0 = fma(v1, -p1, v0);
      i1 = fma(v0, p1, v1);
      r2 = fma(u3, -p1, u2);
      r3 = fma(u2, p1, u3);
      i2 = fma(v3, -p1, v2);
      i3 = fma(v2, p1, v3);
      s[j] = fma(r2, -p2, r0);
      s[j + b] = fma(r0, p2, r2);
      s[j + LANES] = fma(i2, -p2, i0);
      s[j + b + LANES] = fma(i0, p2, i2);
      s[j + a] = fma(r3, -p2, r1);
      s[j + both] = fma(r1, p2, r3);
      s[j + a + LANES] = fma(i3, -p2, i1);
      s[j + both + LANES] = fma(i1, p2, i3);
    }
  }

  private static void yyThenZ(double[] s, int start, int a, int b, double[] tangents, int at) {
    int both = a | b;
    for (int lane = 0; lane < LANES; lane++) {
      int j = start + lane;
      double p0 = tangents[at + lane];
      double p1 = tangents[at + lane + LANES];
      double p2 = tangents[at + lane + ROW];
      double r0 = s[j];
      double i0 = s[j + LANES];
      double r1 = s[j + a];
      double i1 = s[j + a + LANES];
      double r2 = s[j + b];
      double i2 = s[j + b + LANES];
      double r3 = s[j + both];
      double i3 = s[j + both + LANES];
      double u0 = fma(i3, -p0, r0);
      double v3 = fma(r0, p0, i3);
      double v0 = fma(r3, p0, i0);
      double u3 = fma(i0, -p0, r3);
      double u1 = fma(i2, p0, r1);
      double v2 = fma(r1, -p0, i2);
      double v1 = fma(r2, -p0, i1);
      double u2 = fma(i1, p0, r2);
      r0 = fma(v0, p1, u0);
      i0 = fma(u0, -p1, v0);
      r1 = fma(v1, -p1, u1);
      i1 = fma(u1, p1, v1);
      r2 = fma(v2, p1, u2);
      i2 = fma(u2, -p1, v2);
      r3 = fma(v3, -p1, u3);
      i3 = fma(u3, p1, v3);
      s[j] = fma(i0, p2, r0);
      s[j + LANES] = fma(r0, -p2, i0);
      s[j + a] = fma(i1, p2, r1);
      s[j + a + LANES] = fma(r1, -p2, i1);
      s[j + b] = fma(i2, -p2, r2);
      s[j + b + LANES] = fma(r2, p2, i2);
      s[j + both] = fma(i3, -p2, r3);
      s[j + both + LANES] = fma(r3, p2, i3);
    }
  }

  private static void zzThenX(double[] s, int start, int a, int b, double[] tangents, int at) {
    int both = a | b;
    for (int lane = 0; lane < LANES; lane++) {
      int j = start + lane;
      double p0 = tangents[at + lane];
      double p1 = tangents[at + lane + LANES];
      double p2 = tangents[at + lane + ROW];
      double r0 = s[j];
      double i0 = s[j + LANES];
      double r1 = s[j + a];
      double i1 = s[j + a + LANES];
      double r2 = s[j + b];
      double i2 = s[j + b + LANES];
      double r3 = s[j + both];
      double i3 = s[j + both + LANES];
      double u0 = fma(i0, p0, r0);
      double v0 = fma(r0, -p0, i0);
      double u1 = fma(i1, -p0, r1);
      double v1 = fma(r1, p0, i1);
      double u2 = fma(i2, -p0, r2);
      double v2 = fma(r2, p0, i2);
      double u3 = fma(i3, p0, r3);
      double v3 = fma(r3, -p0, i3);
      r0 = fma(v1, p1, u0);
      i1 = fma(u0, -p1, v1);
      i0 = fma(u1, -p1, v0);
      r1 = fma(v0, p1, u1);
      r2 = fma(v3, p1, u2);
      i3 = fma(u2, -p1, v3);
      i2 = fma(u3, -p1, v2);
      r3 = fma(v2, p1, u3);
      s[j] = fma(i2, p2, r0);
      s[j + b + LANES] = fma(r0, -p2, i2);
      s[j + LANES] = fma(r2, -p2, i0);
      s[j + b] = fma(i0, p2, r2);
      s[j + a] = fma(i3, p2, r1);
      s[j + both + LANES] = fma(r1, -p2, i3);
      s[j + a + LANES] = fma(r3, -p2, i1);
      s[j + both] = fma(i1, p2, r3);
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
