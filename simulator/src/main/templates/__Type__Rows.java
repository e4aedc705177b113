package org.qorral.simulator.internal.kernels;

import java.util.Arrays;
import jdk.incubator.vector.__Type__Vector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops on rows of __type__s. Java has no generics over primitive numbers, so the build
 * expands this class once for each properties file in src/main/templates.
 */
final class __Type__Rows implements RowKernels<__type__[]> {
  private static final VectorSpecies<__Type__> SPECIES = __Type__Vector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int ROW = 2 * LANES;
  private static final int ORIGIN = Scratch.ORIGIN * Double.BYTES / __Type__.BYTES;

  private static __Type__Vector load(__type__[] values, int at) {
    return __Type__Vector.fromArray(SPECIES, values, at);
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
    return __Type__.SIZE;
  }

  @Override
  public __type__[] buffer(Scratch scratch, Scratch.Use use, int length) {
    return scratch.__buffer__(use, length);
  }

  @Override
  public void fill(__type__[] values, int from, int length, double value) {
    Arrays.fill(values, ORIGIN + from, ORIGIN + from + length, __narrow__ value);
  }

  @Override
  public void scale(__type__[] state, int rows, double factor) {
    for (int at = ORIGIN, end = ORIGIN + rows * ROW; at < end; at += LANES) {
      load(state, at).mul(__narrow__ factor).intoArray(state, at);
    }
  }

  @Override
  public void swap(__type__[] state, int rows, int laneBit, int rowBit) {
    int shift = 1 << laneBit;
    VectorMask<__Type__> upper = SPECIES.loadMask(RowKernels.lanesWith(laneBit, LANES), 0);
    int step = ROW << rowBit;
    // Unaligned loads shift the lanes, as a shuffle is slow on Java 17. The one that reaches into
    // the last row is made before that row's store, which it would otherwise wait for.
    __Type__Vector raised = load(state, ORIGIN + step - shift);
    for (int i = 0, end = rows * ROW; i < end; ) {
      int low = ORIGIN + i;
      int high = low + step;
      __Type__Vector lowRe = load(state, low).blend(raised, upper);
      __Type__Vector lowIm = load(state, low + LANES).blend(load(state, high + LANES - shift), upper);
      __Type__Vector highRe = load(state, low + shift).blend(load(state, high), upper);
      __Type__Vector highIm =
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
  public void probabilities(__type__[] state, int firstRow, int rows, double[] into, int at) {
    RowProbabilities.store(state, ORIGIN + firstRow * ROW, rows, into, at);
  }

  @Override
  public void applyPass(Pass pass, __type__[] state, int rows, __type__[] tangents, int place) {
    rotate(pass, state, rows, tangents, ORIGIN + place * LANES);
  }

  static void rotate(Pass pass, __type__[] state, int rows, __type__[] tangents, int at) {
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

  private static void xxThenY(__type__[] s, int length, int a, int b, __type__[] tangents, int at) {
    __Type__Vector p0 = load(tangents, at);
    __Type__Vector n0 = p0.neg();
    __Type__Vector p1 = load(tangents, at + LANES);
    __Type__Vector n1 = p1.neg();
    __Type__Vector p2 = load(tangents, at + ROW);
    __Type__Vector n2 = p2.neg();
    int both = a | b;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      __Type__Vector r0 = load(s, j);
      __Type__Vector i0 = load(s, j + LANES);
      __Type__Vector r1 = load(s, j + a);
      __Type__Vector i1 = load(s, j + a + LANES);
      __Type__Vector r2 = load(s, j + b);
      __Type__Vector i2 = load(s, j + b + LANES);
      __Type__Vector r3 = load(s, j + both);
      __Type__Vector i3 = load(s, j + both + LANES);
      __Type__Vector u0 = i3.fma(p0, r0);
      __Type__Vector v3 = r0.fma(n0, i3);
      __Type__Vector v0 = r3.fma(n0, i0);
      __Type__Vector u3 = i0.fma(p0, r3);
      __Type__Vector u1 = i2.fma(p0, r1);
      __Type__Vector v2 = r1.fma(n0, i2);
      __Type__Vector v1 = r2.fma(n0, i1);
      __Type__Vector u2 = i1.fma(p0, r2);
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

  private static void yyThenZ(__type__[] s, int length, int a, int b, __type__[] tangents, int at) {
    __Type__Vector p0 = load(tangents, at);
    __Type__Vector n0 = p0.neg();
    __Type__Vector p1 = load(tangents, at + LANES);
    __Type__Vector n1 = p1.neg();
    __Type__Vector p2 = load(tangents, at + ROW);
    __Type__Vector n2 = p2.neg();
    int both = a | b;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      __Type__Vector r0 = load(s, j);
      __Type__Vector i0 = load(s, j + LANES);
      __Type__Vector r1 = load(s, j + a);
      __Type__Vector i1 = load(s, j + a + LANES);
      __Type__Vector r2 = load(s, j + b);
      __Type__Vector i2 = load(s, j + b + LANES);
      __Type__Vector r3 = load(s, j + both);
      __Type__Vector i3 = load(s, j + both + LANES);
      __Type__Vector u0 = i3.fma(n0, r0);
      __Type__Vector v3 = r0.fma(p0, i3);
      __Type__Vector v0 = r3.fma(p0, i0);
      __Type__Vector u3 = i0.fma(n0, r3);
      __Type__Vector u1 = i2.fma(p0, r1);
      __Type__Vector v2 = r1.fma(n0, i2);
      __Type__Vector v1 = r2.fma(n0, i1);
      __Type__Vector u2 = i1.fma(p0, r2);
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

  private static void zzThenX(__type__[] s, int length, int a, int b, __type__[] tangents, int at) {
    __Type__Vector p0 = load(tangents, at);
    __Type__Vector n0 = p0.neg();
    __Type__Vector p1 = load(tangents, at + LANES);
    __Type__Vector n1 = p1.neg();
    __Type__Vector p2 = load(tangents, at + ROW);
    __Type__Vector n2 = p2.neg();
    int both = a | b;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      __Type__Vector r0 = load(s, j);
      __Type__Vector i0 = load(s, j + LANES);
      __Type__Vector r1 = load(s, j + a);
      __Type__Vector i1 = load(s, j + a + LANES);
      __Type__Vector r2 = load(s, j + b);
      __Type__Vector i2 = load(s, j + b + LANES);
      __Type__Vector r3 = load(s, j + both);
      __Type__Vector i3 = load(s, j + both + LANES);
      __Type__Vector u0 = i0.fma(p0, r0);
      __Type__Vector v0 = r0.fma(n0, i0);
      __Type__Vector u1 = i1.fma(n0, r1);
      __Type__Vector v1 = r1.fma(p0, i1);
      __Type__Vector u2 = i2.fma(n0, r2);
      __Type__Vector v2 = r2.fma(p0, i2);
      __Type__Vector u3 = i3.fma(p0, r3);
      __Type__Vector v3 = r3.fma(n0, i3);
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
