package org.qorral.simulator;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** {@link DoubleRows} again for floats, as Java has no generics over primitive numbers. */
final class FloatRows implements RowKernels<float[]> {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int ROW = 2 * LANES;
  private static final int ORIGIN = 2 * Scratch.ORIGIN;

  private static FloatVector load(float[] values, int at) {
    return FloatVector.fromArray(SPECIES, values, at);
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
    return Float.SIZE;
  }

  @Override
  public float[] buffer(Scratch scratch, Scratch.Use use, int length) {
    return scratch.floats(use, length);
  }

  @Override
  public void fill(float[] values, int from, int length, double value) {
    Arrays.fill(values, ORIGIN + from, ORIGIN + from + length, (float) value);
  }

  @Override
  public void scale(float[] state, int rows, double factor) {
    for (int at = ORIGIN, end = ORIGIN + rows * ROW; at < end; at += LANES) {
      load(state, at).mul((float) factor).intoArray(state, at);
    }
  }

  @Override
  public void swap(float[] state, int rows, int laneBit, int rowBit) {
    int shift = 1 << laneBit;
    VectorMask<Float> upper = SPECIES.loadMask(RowKernels.lanesWith(laneBit, LANES), 0);
    int step = ROW << rowBit;
    // Unaligned loads shift the lanes, as a shuffle is slow on Java 17. The one that reaches into
    // the last row is made before that row's store, which it would otherwise wait for.
    FloatVector raised = load(state, ORIGIN + step - shift);
    for (int i = 0, end = rows * ROW; i < end; ) {
      int low = ORIGIN + i;
      int high = low + step;
      FloatVector lowRe = load(state, low).blend(raised, upper);
      FloatVector lowIm = load(state, low + LANES).blend(load(state, high + LANES - shift), upper);
      FloatVector highRe = load(state, low + shift).blend(load(state, high), upper);
      FloatVector highIm = load(state, low + LANES + shift).blend(load(state, high + LANES), upper);
      i = (i + step + ROW) & ~step;
      raised = load(state, ORIGIN + (i & (end - 1)) + step - shift);
      lowRe.intoArray(state, low);
      lowIm.intoArray(state, low + LANES);
      highRe.intoArray(state, high);
      highIm.intoArray(state, high + LANES);
    }
  }

  @Override
  public void probabilities(float[] state, int firstRow, int rows, double[] into, int at) {
    for (int row = 0; row < rows; row++) {
      int from = ORIGIN + (firstRow + row) * ROW;
      for (int lane = 0; lane < LANES; lane++) {
        double re = state[from + lane];
        double im = state[from + LANES + lane];
        into[at + row * LANES + lane] = re * re + im * im;
      }
    }
  }

  @Override
  public void turn(Pass pass, float[] state, int rows, float[] tangents, int place) {
    rotate(pass, state, rows, tangents, ORIGIN + place * LANES);
  }

  private static void rotate(Pass pass, float[] state, int rows, float[] tangents, int at) {
    int a = ROW << pass.first();
    int b = ROW << pass.second();
    switch (pass.axis()) {
      case X -> zzThenX(state, rows * ROW, a, b, tangents, at);
      case Y -> xxThenY(state, rows * ROW, a, b, tangents, at);
      case Z -> yyThenZ(state, rows * ROW, a, b, tangents, at);
    }
  }

  private static void xxThenY(float[] s, int length, int a, int b, float[] tangents, int at) {
    FloatVector p0 = load(tangents, at);
    FloatVector n0 = p0.neg();
    FloatVector p1 = load(tangents, at + LANES);
    FloatVector n1 = p1.neg();
    FloatVector p2 = load(tangents, at + ROW);
    FloatVector n2 = p2.neg();
    int both = a | b;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      FloatVector r0 = load(s, j);
      FloatVector i0 = load(s, j + LANES);
      FloatVector r1 = load(s, j + a);
      FloatVector i1 = load(s, j + a + LANES);
      FloatVector r2 = load(s, j + b);
      FloatVector i2 = load(s, j + b + LANES);
      FloatVector r3 = load(s, j + both);
      FloatVector i3 = load(s, j + both + LANES);
      FloatVector u0 = i3.fma(p0, r0);
      FloatVector v3 = r0.fma(n0, i3);
      FloatVector v0 = r3.fma(n0, i0);
      FloatVector u3 = i0.fma(p0, r3);
      FloatVector u1 = i2.fma(p0, r1);
      FloatVector v2 = r1.fma(n0, i2);
      FloatVector v1 = r2.fma(n0, i1);
      FloatVector u2 = i1.fma(p0, r2);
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

  private static void yyThenZ(float[] s, int length, int a, int b, float[] tangents, int at) {
    FloatVector p0 = load(tangents, at);
    FloatVector n0 = p0.neg();
    FloatVector p1 = load(tangents, at + LANES);
    FloatVector n1 = p1.neg();
    FloatVector p2 = load(tangents, at + ROW);
    FloatVector n2 = p2.neg();
    int both = a | b;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      FloatVector r0 = load(s, j);
      FloatVector i0 = load(s, j + LANES);
      FloatVector r1 = load(s, j + a);
      FloatVector i1 = load(s, j + a + LANES);
      FloatVector r2 = load(s, j + b);
      FloatVector i2 = load(s, j + b + LANES);
      FloatVector r3 = load(s, j + both);
      FloatVector i3 = load(s, j + both + LANES);
      FloatVector u0 = i3.fma(n0, r0);
      FloatVector v3 = r0.fma(p0, i3);
      FloatVector v0 = r3.fma(p0, i0);
      FloatVector u3 = i0.fma(n0, r3);
      FloatVector u1 = i2.fma(p0, r1);
      FloatVector v2 = r1.fma(n0, i2);
      FloatVector v1 = r2.fma(n0, i1);
      FloatVector u2 = i1.fma(p0, r2);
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

  private static void zzThenX(float[] s, int length, int a, int b, float[] tangents, int at) {
    FloatVector p0 = load(tangents, at);
    FloatVector n0 = p0.neg();
    FloatVector p1 = load(tangents, at + LANES);
    FloatVector n1 = p1.neg();
    FloatVector p2 = load(tangents, at + ROW);
    FloatVector n2 = p2.neg();
    int both = a | b;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      FloatVector r0 = load(s, j);
      FloatVector i0 = load(s, j + LANES);
      FloatVector r1 = load(s, j + a);
      FloatVector i1 = load(s, j + a + LANES);
      FloatVector r2 = load(s, j + b);
      FloatVector i2 = load(s, j + b + LANES);
      FloatVector r3 = load(s, j + both);
      FloatVector i3 = load(s, j + both + LANES);
      FloatVector u0 = i0.fma(p0, r0);
      FloatVector v0 = r0.fma(n0, i0);
      FloatVector u1 = i1.fma(n0, r1);
      FloatVector v1 = r1.fma(p0, i1);
      FloatVector u2 = i2.fma(n0, r2);
      FloatVector v2 = r2.fma(p0, i2);
      FloatVector u3 = i3.fma(p0, r3);
      FloatVector v3 = r3.fma(n0, i3);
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
