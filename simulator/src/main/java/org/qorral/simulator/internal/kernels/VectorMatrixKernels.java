package org.qorral.simulator.internal.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link MatrixKernels} on the Java Vector API. */
final class VectorMatrixKernels implements MatrixKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int ROW = 2 * LANES;
  private static final int ORIGIN = Scratch.ORIGIN;

  private static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }

  private static DoubleVector entry(double[] matrix, int at) {
    return DoubleVector.broadcast(SPECIES, matrix[at]);
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void transfer(double[] matrix, int at, double[] values, int length, int low, int high) {
    int digits = 3 * (low | high);
    for (int i = 0; i < length; i = (i + digits + LANES) & ~digits) {
      transferOnce(matrix, at, values, ORIGIN + i, low, high);
    }
  }

  /** All sixteen inputs stay in registers, so the outputs can overwrite them. */
  private static void transferOnce(
      double[] m, int at, double[] values, int base, int low, int high) {
    DoubleVector v0 = load(values, base);
    DoubleVector v1 = load(values, base + low);
    DoubleVector v2 = load(values, base + 2 * low);
    DoubleVector v3 = load(values, base + 3 * low);
    DoubleVector v4 = load(values, base + high);
    DoubleVector v5 = load(values, base + low + high);
    DoubleVector v6 = load(values, base + 2 * low + high);
    DoubleVector v7 = load(values, base + 3 * low + high);
    DoubleVector v8 = load(values, base + 2 * high);
    DoubleVector v9 = load(values, base + low + 2 * high);
    DoubleVector v10 = load(values, base + 2 * low + 2 * high);
    DoubleVector v11 = load(values, base + 3 * low + 2 * high);
    DoubleVector v12 = load(values, base + 3 * high);
    DoubleVector v13 = load(values, base + low + 3 * high);
    DoubleVector v14 = load(values, base + 2 * low + 3 * high);
    DoubleVector v15 = load(values, base + 3 * low + 3 * high);
    for (int row = 0; row < 16; row++) {
      int r = at + 16 * row;
      DoubleVector a = v0.mul(entry(m, r));
      DoubleVector b = v1.mul(entry(m, r + 1));
      a = v2.fma(entry(m, r + 2), a);
      b = v3.fma(entry(m, r + 3), b);
      a = v4.fma(entry(m, r + 4), a);
      b = v5.fma(entry(m, r + 5), b);
      a = v6.fma(entry(m, r + 6), a);
      b = v7.fma(entry(m, r + 7), b);
      a = v8.fma(entry(m, r + 8), a);
      b = v9.fma(entry(m, r + 9), b);
      a = v10.fma(entry(m, r + 10), a);
      b = v11.fma(entry(m, r + 11), b);
      a = v12.fma(entry(m, r + 12), a);
      b = v13.fma(entry(m, r + 13), b);
      a = v14.fma(entry(m, r + 14), a);
      b = v15.fma(entry(m, r + 15), b);
      a.add(b).intoArray(values, base + (row & 3) * low + (row >> 2) * high);
    }
  }

  @Override
  public void multiply(double[] m, double[] state, int rows, int first, int second) {
    int a = ROW << first;
    int b = ROW << second;
    int both = a | b;
    for (int i = 0; i < rows * ROW; i = (i + both + ROW) & ~both) {
      multiplyOnce(m, state, ORIGIN + i, a, b);
    }
  }

  private static void multiplyOnce(double[] m, double[] state, int base, int a, int b) {
    DoubleVector r0 = load(state, base);
    DoubleVector i0 = load(state, base + LANES);
    DoubleVector r1 = load(state, base + a);
    DoubleVector i1 = load(state, base + a + LANES);
    DoubleVector r2 = load(state, base + b);
    DoubleVector i2 = load(state, base + b + LANES);
    DoubleVector r3 = load(state, base + a + b);
    DoubleVector i3 = load(state, base + a + b + LANES);
    for (int row = 0; row < 4; row++) {
      int at = ORIGIN + 4 * row * ROW;
      DoubleVector x0 = load(m, at);
      DoubleVector y0 = load(m, at + LANES);
      DoubleVector x1 = load(m, at + ROW);
      DoubleVector y1 = load(m, at + ROW + LANES);
      DoubleVector x2 = load(m, at + 2 * ROW);
      DoubleVector y2 = load(m, at + 2 * ROW + LANES);
      DoubleVector x3 = load(m, at + 3 * ROW);
      DoubleVector y3 = load(m, at + 3 * ROW + LANES);
      int to = base + (row & 1) * a + (row >> 1) * b;
      DoubleVector real = x3.fma(r3, x2.fma(r2, x1.fma(r1, x0.mul(r0))));
      real.sub(y3.fma(i3, y2.fma(i2, y1.fma(i1, y0.mul(i0))))).intoArray(state, to);
      DoubleVector imaginary = x3.fma(i3, x2.fma(i2, x1.fma(i1, x0.mul(i0))));
      imaginary.add(y3.fma(r3, y2.fma(r2, y1.fma(r1, y0.mul(r0))))).intoArray(state, to + LANES);
    }
  }
}
