package org.qorral.simulator;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Kernels} on the Java Vector API, at the widest width that the JVM offers. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int ROW = 2 * LANES;
  private static final int ORIGIN = Scratch.ORIGIN;

  /** Adding and subtracting this rounds a double to a whole number. */
  private static final double ROUNDER = 0x1.8p52;

  /** What {@code Math.PI} lacks of pi. */
  private static final double PI_TAIL = 1.2246467991473532e-16;

  /** Taylor coefficients of sin(x) / x in x², enough for 1e-18 up to pi / 2. */
  private static final double[] SINE = sineSeries(11);

  private static double[] sineSeries(int terms) {
    double[] series = new double[terms];
    series[0] = 1;
    for (int k = 1; k < terms; k++) {
      series[k] = -series[k - 1] / (2 * k * (2 * k + 1));
    }
    return series;
  }

  private static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public MatrixKernels matrices() {
    return new VectorMatrixKernels();
  }

  @Override
  public void rotate(Pass pass, double[] state, int rows, double[] tangents, int at) {
    int a = ROW << pass.first();
    int b = ROW << pass.second();
    switch (pass.axis()) {
      case X -> zzThenX(state, rows * ROW, a, b, tangents, at);
      case Y -> xxThenY(state, rows * ROW, a, b, tangents, at);
      case Z -> yyThenZ(state, rows * ROW, a, b, tangents, at);
    }
  }

  @Override
  public void undo(
      Pass pass,
      double[] state,
      double[] adjoint,
      int rows,
      double[] tangents,
      int at,
      double[] slopes) {
    int a = ROW << pass.first();
    int b = ROW << pass.second();
    switch (pass.axis()) {
      case X ->
          VectorAdjointKernels.undoZzThenX(state, adjoint, rows * ROW, a, b, tangents, at, slopes);
      case Y ->
          VectorAdjointKernels.undoXxThenY(state, adjoint, rows * ROW, a, b, tangents, at, slopes);
      case Z ->
          VectorAdjointKernels.undoYyThenZ(state, adjoint, rows * ROW, a, b, tangents, at, slopes);
    }
  }

  @Override
  public void weigh(double[] state, int rows, double[] diagonal) {
    for (int row = 0; row < rows; row++) {
      DoubleVector weight = load(diagonal, ORIGIN + row * LANES);
      int at = ORIGIN + row * ROW;
      load(state, at).mul(weight).intoArray(state, at);
      load(state, at + LANES).mul(weight).intoArray(state, at + LANES);
    }
  }

  // The three passes differ only in which of their eight registers meet, and with which sign. They
  // are written out because a helper that returned several vectors would put them on the heap.
  // Amplitude 1 has the first qubit set, and amplitude 2 the second. p is a tangent, n its
  // negative.

  private static void xxThenY(double[] s, int length, int a, int b, double[] tangents, int at) {
    DoubleVector p0 = load(tangents, at);
    DoubleVector n0 = p0.neg();
    DoubleVector p1 = load(tangents, at + LANES);
    DoubleVector n1 = p1.neg();
    DoubleVector p2 = load(tangents, at + ROW);
    DoubleVector n2 = p2.neg();
    int both = a | b;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      DoubleVector r0 = load(s, j);
      DoubleVector i0 = load(s, j + LANES);
      DoubleVector r1 = load(s, j + a);
      DoubleVector i1 = load(s, j + a + LANES);
      DoubleVector r2 = load(s, j + b);
      DoubleVector i2 = load(s, j + b + LANES);
      DoubleVector r3 = load(s, j + both);
      DoubleVector i3 = load(s, j + both + LANES);
      DoubleVector u0 = i3.fma(p0, r0);
      DoubleVector v3 = r0.fma(n0, i3);
      DoubleVector v0 = r3.fma(n0, i0);
      DoubleVector u3 = i0.fma(p0, r3);
      DoubleVector u1 = i2.fma(p0, r1);
      DoubleVector v2 = r1.fma(n0, i2);
      DoubleVector v1 = r2.fma(n0, i1);
      DoubleVector u2 = i1.fma(p0, r2);
      r0 = u1.fma(n1, u0);
      r1 = u0.fma(p1, u1);
      i0 = v1.fma(n1, v0);
      i1 = v0.fma(p1, v1);
      r2 = u3.fma(n1, u2);
      r3 = u2.fma(p1, u3);
      i2 = v3.fma(n1, v2);
      i3 = v2.fma(p1, v3);
      r2.fma(n2, r0).intoArray(s, j);
      r0.fma(p2, r2).intoArray(s, j + b);
      i2.fma(n2, i0).intoArray(s, j + LANES);
      i0.fma(p2, i2).intoArray(s, j + b + LANES);
      r3.fma(n2, r1).intoArray(s, j + a);
      r1.fma(p2, r3).intoArray(s, j + both);
      i3.fma(n2, i1).intoArray(s, j + a + LANES);
      i1.fma(p2, i3).intoArray(s, j + both + LANES);
    }
  }

  private static void yyThenZ(double[] s, int length, int a, int b, double[] tangents, int at) {
    DoubleVector p0 = load(tangents, at);
    DoubleVector n0 = p0.neg();
    DoubleVector p1 = load(tangents, at + LANES);
    DoubleVector n1 = p1.neg();
    DoubleVector p2 = load(tangents, at + ROW);
    DoubleVector n2 = p2.neg();
    int both = a | b;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      DoubleVector r0 = load(s, j);
      DoubleVector i0 = load(s, j + LANES);
      DoubleVector r1 = load(s, j + a);
      DoubleVector i1 = load(s, j + a + LANES);
      DoubleVector r2 = load(s, j + b);
      DoubleVector i2 = load(s, j + b + LANES);
      DoubleVector r3 = load(s, j + both);
      DoubleVector i3 = load(s, j + both + LANES);
      DoubleVector u0 = i3.fma(n0, r0);
      DoubleVector v3 = r0.fma(p0, i3);
      DoubleVector v0 = r3.fma(p0, i0);
      DoubleVector u3 = i0.fma(n0, r3);
      DoubleVector u1 = i2.fma(p0, r1);
      DoubleVector v2 = r1.fma(n0, i2);
      DoubleVector v1 = r2.fma(n0, i1);
      DoubleVector u2 = i1.fma(p0, r2);
      r0 = v0.fma(p1, u0);
      i0 = u0.fma(n1, v0);
      r1 = v1.fma(n1, u1);
      i1 = u1.fma(p1, v1);
      r2 = v2.fma(p1, u2);
      i2 = u2.fma(n1, v2);
      r3 = v3.fma(n1, u3);
      i3 = u3.fma(p1, v3);
      i0.fma(p2, r0).intoArray(s, j);
      r0.fma(n2, i0).intoArray(s, j + LANES);
      i1.fma(p2, r1).intoArray(s, j + a);
      r1.fma(n2, i1).intoArray(s, j + a + LANES);
      i2.fma(n2, r2).intoArray(s, j + b);
      r2.fma(p2, i2).intoArray(s, j + b + LANES);
      i3.fma(n2, r3).intoArray(s, j + both);
      r3.fma(p2, i3).intoArray(s, j + both + LANES);
    }
  }

  private static void zzThenX(double[] s, int length, int a, int b, double[] tangents, int at) {
    DoubleVector p0 = load(tangents, at);
    DoubleVector n0 = p0.neg();
    DoubleVector p1 = load(tangents, at + LANES);
    DoubleVector n1 = p1.neg();
    DoubleVector p2 = load(tangents, at + ROW);
    DoubleVector n2 = p2.neg();
    int both = a | b;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      DoubleVector r0 = load(s, j);
      DoubleVector i0 = load(s, j + LANES);
      DoubleVector r1 = load(s, j + a);
      DoubleVector i1 = load(s, j + a + LANES);
      DoubleVector r2 = load(s, j + b);
      DoubleVector i2 = load(s, j + b + LANES);
      DoubleVector r3 = load(s, j + both);
      DoubleVector i3 = load(s, j + both + LANES);
      DoubleVector u0 = i0.fma(p0, r0);
      DoubleVector v0 = r0.fma(n0, i0);
      DoubleVector u1 = i1.fma(n0, r1);
      DoubleVector v1 = r1.fma(p0, i1);
      DoubleVector u2 = i2.fma(n0, r2);
      DoubleVector v2 = r2.fma(p0, i2);
      DoubleVector u3 = i3.fma(p0, r3);
      DoubleVector v3 = r3.fma(n0, i3);
      r0 = v1.fma(p1, u0);
      i1 = u0.fma(n1, v1);
      i0 = u1.fma(n1, v0);
      r1 = v0.fma(p1, u1);
      r2 = v3.fma(p1, u2);
      i3 = u2.fma(n1, v3);
      i2 = u3.fma(n1, v2);
      r3 = v2.fma(p1, u3);
      i2.fma(p2, r0).intoArray(s, j);
      r0.fma(n2, i2).intoArray(s, j + b + LANES);
      r2.fma(n2, i0).intoArray(s, j + LANES);
      i0.fma(p2, r2).intoArray(s, j + b);
      i3.fma(p2, r1).intoArray(s, j + a);
      r1.fma(n2, i3).intoArray(s, j + both + LANES);
      r3.fma(n2, i1).intoArray(s, j + a + LANES);
      i1.fma(p2, r3).intoArray(s, j + both);
    }
  }

  /**
   * Uses multiply-adds alone: the JVM's own vector sine gives other bits before and after it has
   * been compiled. The angle is reduced modulo pi, which changes only the sign of the whole state.
   */
  @Override
  public void halfAngles(double[] angles, double[] cosines, int vectors) {
    DoubleVector minusPi = DoubleVector.broadcast(SPECIES, -Math.PI);
    DoubleVector minusTail = DoubleVector.broadcast(SPECIES, -PI_TAIL);
    for (int at = ORIGIN, end = ORIGIN + vectors * LANES; at < end; at += LANES) {
      DoubleVector half = load(angles, at).mul(0.5);
      DoubleVector turns = half.mul(1 / Math.PI).add(ROUNDER).sub(ROUNDER);
      DoubleVector reduced = turns.fma(minusTail, turns.fma(minusPi, half));
      reduced.intoArray(angles, at);
      // The tail also keeps the cosine from zero, so that the tangent stays finite.
      reduced.abs().neg().add(Math.PI / 2).add(PI_TAIL / 2).intoArray(cosines, at);
    }
    sines(angles, vectors);
    sines(cosines, vectors);
    for (int at = ORIGIN, end = ORIGIN + vectors * LANES; at < end; at += LANES) {
      load(angles, at).div(load(cosines, at)).intoArray(angles, at);
    }
  }

  private static void sines(double[] values, int vectors) {
    for (int at = ORIGIN, end = ORIGIN + vectors * LANES; at < end; at += LANES) {
      DoubleVector x = load(values, at);
      DoubleVector square = x.mul(x);
      DoubleVector sum = square.fma(term(10), term(9)).fma(square, term(8)).fma(square, term(7));
      sum = sum.fma(square, term(6)).fma(square, term(5)).fma(square, term(4));
      sum = sum.fma(square, term(3)).fma(square, term(2)).fma(square, term(1));
      sum.mul(square).fma(x, x).intoArray(values, at);
    }
  }

  private static DoubleVector term(int k) {
    return DoubleVector.broadcast(SPECIES, SINE[k]);
  }

  @Override
  public void scale(double[] values, int vectors, double[] factors) {
    DoubleVector factor = load(factors, ORIGIN);
    for (int at = ORIGIN, end = ORIGIN + vectors * LANES; at < end; at += LANES) {
      load(values, at).mul(factor).intoArray(values, at);
    }
  }

  @Override
  public void probabilities(double[] state, int rows, double[] factors, double[] into) {
    DoubleVector factor = load(factors, ORIGIN);
    for (int row = 0; row < rows; row++) {
      DoubleVector re = load(state, ORIGIN + row * ROW).mul(factor);
      DoubleVector im = load(state, ORIGIN + row * ROW + LANES).mul(factor);
      re.fma(re, im.mul(im)).intoArray(into, ORIGIN + row * LANES);
    }
  }

  @Override
  public void walshHadamard(double[] values, int vectors) {
    int length = vectors * LANES;
    int bit = LANES;
    for (; 2 * bit < length; bit <<= 2) {
      twoButterflies(values, length, bit);
    }
    if (bit < length) {
      lastButterfly(values, bit);
    }
  }

  private static void twoButterflies(double[] values, int length, int bit) {
    int both = 3 * bit;
    for (int i = 0; i < length; i = (i + both + LANES) & ~both) {
      int at = ORIGIN + i;
      DoubleVector v0 = load(values, at);
      DoubleVector v1 = load(values, at + bit);
      DoubleVector v2 = load(values, at + 2 * bit);
      DoubleVector v3 = load(values, at + both);
      DoubleVector lowSum = v0.add(v1);
      DoubleVector lowDifference = v0.sub(v1);
      DoubleVector highSum = v2.add(v3);
      DoubleVector highDifference = v2.sub(v3);
      lowSum.add(highSum).intoArray(values, at);
      lowDifference.add(highDifference).intoArray(values, at + bit);
      lowSum.sub(highSum).intoArray(values, at + 2 * bit);
      lowDifference.sub(highDifference).intoArray(values, at + both);
    }
  }

  private static void lastButterfly(double[] values, int half) {
    for (int at = ORIGIN; at < ORIGIN + half; at += LANES) {
      DoubleVector low = load(values, at);
      DoubleVector high = load(values, at + half);
      low.add(high).intoArray(values, at);
      low.sub(high).intoArray(values, at + half);
    }
  }
}
