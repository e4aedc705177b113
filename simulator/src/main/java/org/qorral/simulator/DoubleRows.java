package org.qorral.simulator;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The vector loops on rows of doubles. */
final class DoubleRows implements RowKernels<double[]> {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int ROW = 2 * LANES;
  private static final int ORIGIN = Scratch.ORIGIN;

  private static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public int origin() {
    return ORIGIN;
  }

  @Override
  public int bits() {
    return Double.SIZE;
  }

  @Override
  public double[] buffer(Scratch scratch, Scratch.Use use, int length) {
    return scratch.get(use, length);
  }

  @Override
  public void fill(double[] values, int from, int length, double value) {
    Arrays.fill(values, ORIGIN + from, ORIGIN + from + length, value);
  }

  @Override
  public void scale(double[] state, int rows, double factor) {
    for (int at = ORIGIN, end = ORIGIN + rows * ROW; at < end; at += LANES) {
      load(state, at).mul(factor).intoArray(state, at);
    }
  }

  @Override
  public void swap(double[] state, int rows, int laneBit, int rowBit) {
    int shift = 1 << laneBit;
    VectorMask<Double> upper = SPECIES.loadMask(RowKernels.lanesWith(laneBit, LANES), 0);
    int step = ROW << rowBit;
    // Unaligned loads shift the lanes, as a shuffle is slow on Java 17. The one that reaches into
    // the last row is made before that row's store, which it would otherwise wait for.
    DoubleVector raised = load(state, ORIGIN + step - shift);
    for (int i = 0, end = rows * ROW; i < end; ) {
      int low = ORIGIN + i;
      int high = low + step;
      DoubleVector lowRe = load(state, low).blend(raised, upper);
      DoubleVector lowIm = load(state, low + LANES).blend(load(state, high + LANES - shift), upper);
      DoubleVector highRe = load(state, low + shift).blend(load(state, high), upper);
      DoubleVector highIm =
          load(state, low + LANES + shift).blend(load(state, high + LANES), upper);
      i = (i + step + ROW) & ~step;
      raised = load(state, ORIGIN + (i & (end - 1)) + step - shift);
      lowRe.intoArray(state, low);
      lowIm.intoArray(state, low + LANES);
      highRe.intoArray(state, high);
      highIm.intoArray(state, high + LANES);
    }
  }

  @Override
  public void probabilities(double[] state, int firstRow, int rows, double[] into, int at) {
    for (int row = 0; row < rows; row++) {
      int from = ORIGIN + (firstRow + row) * ROW;
      DoubleVector re = load(state, from);
      DoubleVector im = load(state, from + LANES);
      re.fma(re, im.mul(im)).intoArray(into, at + row * LANES);
    }
  }

  @Override
  public void turn(Pass pass, double[] state, int rows, double[] tangents, int place) {
    rotate(pass, state, rows, tangents, ORIGIN + place * LANES);
  }

  static void rotate(Pass pass, double[] state, int rows, double[] tangents, int at) {
    int a = ROW << pass.first();
    int b = ROW << pass.second();
    switch (pass.axis()) {
      case X -> zzThenX(state, rows * ROW, a, b, tangents, at);
      case Y -> xxThenY(state, rows * ROW, a, b, tangents, at);
      case Z -> yyThenZ(state, rows * ROW, a, b, tangents, at);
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
}
