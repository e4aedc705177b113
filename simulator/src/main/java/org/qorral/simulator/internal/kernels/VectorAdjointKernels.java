package org.qorral.simulator.internal.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The passes of {@link VectorKernels} backwards, on a state and its adjoint at once. Before each
 * rotation is undone, its slope Re⟨adjoint| -iP |state⟩ is summed.
 *
 * <p>r and i are the state's parts, and a and b the adjoint's; u, v, c and d hold their values
 * after every other rotation.
 */
final class VectorAdjointKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int ROW = 2 * LANES;
  private static final int ORIGIN = Scratch.ORIGIN;

  private VectorAdjointKernels() {}

  private static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }

  static void undoXxThenY(
      double[] s,
      double[] t,
      int length,
      int x,
      int y,
      double[] tangents,
      int at,
      double[] slopes) {
    DoubleVector p0 = load(tangents, at);
    DoubleVector n0 = p0.neg();
    DoubleVector g0 = DoubleVector.zero(SPECIES);
    DoubleVector h0 = g0;
    DoubleVector p1 = load(tangents, at + LANES);
    DoubleVector n1 = p1.neg();
    DoubleVector g1 = DoubleVector.zero(SPECIES);
    DoubleVector h1 = g1;
    DoubleVector p2 = load(tangents, at + ROW);
    DoubleVector n2 = p2.neg();
    DoubleVector g2 = DoubleVector.zero(SPECIES);
    DoubleVector h2 = g2;
    int both = x | y;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      DoubleVector r0 = load(s, j);
      DoubleVector a0 = load(t, j);
      DoubleVector i0 = load(s, j + LANES);
      DoubleVector b0 = load(t, j + LANES);
      DoubleVector r1 = load(s, j + x);
      DoubleVector a1 = load(t, j + x);
      DoubleVector i1 = load(s, j + x + LANES);
      DoubleVector b1 = load(t, j + x + LANES);
      DoubleVector r2 = load(s, j + y);
      DoubleVector a2 = load(t, j + y);
      DoubleVector i2 = load(s, j + y + LANES);
      DoubleVector b2 = load(t, j + y + LANES);
      DoubleVector r3 = load(s, j + both);
      DoubleVector a3 = load(t, j + both);
      DoubleVector i3 = load(s, j + both + LANES);
      DoubleVector b3 = load(t, j + both + LANES);
      g2 = b3.fma(i1, a3.fma(r1, b2.fma(i0, a2.fma(r0, g2))));
      h2 = b1.fma(i3, a1.fma(r3, b0.fma(i2, a0.fma(r2, h2))));
      DoubleVector u0 = r2.fma(p2, r0);
      DoubleVector u2 = r0.fma(n2, r2);
      DoubleVector v0 = i2.fma(p2, i0);
      DoubleVector v2 = i0.fma(n2, i2);
      DoubleVector u1 = r3.fma(p2, r1);
      DoubleVector u3 = r1.fma(n2, r3);
      DoubleVector v1 = i3.fma(p2, i1);
      DoubleVector v3 = i1.fma(n2, i3);
      DoubleVector c0 = a2.fma(p2, a0);
      DoubleVector c2 = a0.fma(n2, a2);
      DoubleVector d0 = b2.fma(p2, b0);
      DoubleVector d2 = b0.fma(n2, b2);
      DoubleVector c1 = a3.fma(p2, a1);
      DoubleVector c3 = a1.fma(n2, a3);
      DoubleVector d1 = b3.fma(p2, b1);
      DoubleVector d3 = b1.fma(n2, b3);
      g1 = d3.fma(v2, c3.fma(u2, d1.fma(v0, c1.fma(u0, g1))));
      h1 = d2.fma(v3, c2.fma(u3, d0.fma(v1, c0.fma(u1, h1))));
      r0 = u1.fma(p1, u0);
      r1 = u0.fma(n1, u1);
      i0 = v1.fma(p1, v0);
      i1 = v0.fma(n1, v1);
      r2 = u3.fma(p1, u2);
      r3 = u2.fma(n1, u3);
      i2 = v3.fma(p1, v2);
      i3 = v2.fma(n1, v3);
      a0 = c1.fma(p1, c0);
      a1 = c0.fma(n1, c1);
      b0 = d1.fma(p1, d0);
      b1 = d0.fma(n1, d1);
      a2 = c3.fma(p1, c2);
      a3 = c2.fma(n1, c3);
      b2 = d3.fma(p1, d2);
      b3 = d2.fma(n1, d3);
      g0 = a3.fma(i0, a2.fma(i1, a1.fma(i2, a0.fma(i3, g0))));
      h0 = b3.fma(r0, b2.fma(r1, b1.fma(r2, b0.fma(r3, h0))));
      i3.fma(n0, r0).intoArray(s, j);
      r0.fma(p0, i3).intoArray(s, j + both + LANES);
      r3.fma(p0, i0).intoArray(s, j + LANES);
      i0.fma(n0, r3).intoArray(s, j + both);
      i2.fma(n0, r1).intoArray(s, j + x);
      r1.fma(p0, i2).intoArray(s, j + y + LANES);
      r2.fma(p0, i1).intoArray(s, j + x + LANES);
      i1.fma(n0, r2).intoArray(s, j + y);
      b3.fma(n0, a0).intoArray(t, j);
      a0.fma(p0, b3).intoArray(t, j + both + LANES);
      a3.fma(p0, b0).intoArray(t, j + LANES);
      b0.fma(n0, a3).intoArray(t, j + both);
      b2.fma(n0, a1).intoArray(t, j + x);
      a1.fma(p0, b2).intoArray(t, j + y + LANES);
      a2.fma(p0, b1).intoArray(t, j + x + LANES);
      b1.fma(n0, a2).intoArray(t, j + y);
    }
    g0.sub(h0).intoArray(slopes, ORIGIN);
    g1.sub(h1).intoArray(slopes, ORIGIN + LANES);
    g2.sub(h2).intoArray(slopes, ORIGIN + ROW);
  }

  static void undoYyThenZ(
      double[] s,
      double[] t,
      int length,
      int x,
      int y,
      double[] tangents,
      int at,
      double[] slopes) {
    DoubleVector p0 = load(tangents, at);
    DoubleVector n0 = p0.neg();
    DoubleVector g0 = DoubleVector.zero(SPECIES);
    DoubleVector h0 = g0;
    DoubleVector p1 = load(tangents, at + LANES);
    DoubleVector n1 = p1.neg();
    DoubleVector g1 = DoubleVector.zero(SPECIES);
    DoubleVector h1 = g1;
    DoubleVector p2 = load(tangents, at + ROW);
    DoubleVector n2 = p2.neg();
    DoubleVector g2 = DoubleVector.zero(SPECIES);
    DoubleVector h2 = g2;
    int both = x | y;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      DoubleVector r0 = load(s, j);
      DoubleVector a0 = load(t, j);
      DoubleVector i0 = load(s, j + LANES);
      DoubleVector b0 = load(t, j + LANES);
      DoubleVector r1 = load(s, j + x);
      DoubleVector a1 = load(t, j + x);
      DoubleVector i1 = load(s, j + x + LANES);
      DoubleVector b1 = load(t, j + x + LANES);
      DoubleVector r2 = load(s, j + y);
      DoubleVector a2 = load(t, j + y);
      DoubleVector i2 = load(s, j + y + LANES);
      DoubleVector b2 = load(t, j + y + LANES);
      DoubleVector r3 = load(s, j + both);
      DoubleVector a3 = load(t, j + both);
      DoubleVector i3 = load(s, j + both + LANES);
      DoubleVector b3 = load(t, j + both + LANES);
      g2 = b3.fma(r3, b2.fma(r2, a1.fma(i1, a0.fma(i0, g2))));
      h2 = a3.fma(i3, a2.fma(i2, b1.fma(r1, b0.fma(r0, h2))));
      DoubleVector u0 = i0.fma(n2, r0);
      DoubleVector v0 = r0.fma(p2, i0);
      DoubleVector u1 = i1.fma(n2, r1);
      DoubleVector v1 = r1.fma(p2, i1);
      DoubleVector u2 = i2.fma(p2, r2);
      DoubleVector v2 = r2.fma(n2, i2);
      DoubleVector u3 = i3.fma(p2, r3);
      DoubleVector v3 = r3.fma(n2, i3);
      DoubleVector c0 = b0.fma(n2, a0);
      DoubleVector d0 = a0.fma(p2, b0);
      DoubleVector c1 = b1.fma(n2, a1);
      DoubleVector d1 = a1.fma(p2, b1);
      DoubleVector c2 = b2.fma(p2, a2);
      DoubleVector d2 = a2.fma(n2, b2);
      DoubleVector c3 = b3.fma(p2, a3);
      DoubleVector d3 = a3.fma(n2, b3);
      g1 = d3.fma(u3, c2.fma(v2, d1.fma(u1, c0.fma(v0, g1))));
      h1 = c3.fma(v3, d2.fma(u2, c1.fma(v1, d0.fma(u0, h1))));
      r0 = v0.fma(n1, u0);
      i0 = u0.fma(p1, v0);
      r1 = v1.fma(p1, u1);
      i1 = u1.fma(n1, v1);
      r2 = v2.fma(n1, u2);
      i2 = u2.fma(p1, v2);
      r3 = v3.fma(p1, u3);
      i3 = u3.fma(n1, v3);
      a0 = d0.fma(n1, c0);
      b0 = c0.fma(p1, d0);
      a1 = d1.fma(p1, c1);
      b1 = c1.fma(n1, d1);
      a2 = d2.fma(n1, c2);
      b2 = c2.fma(p1, d2);
      a3 = d3.fma(p1, c3);
      b3 = c3.fma(n1, d3);
      g0 = b3.fma(r0, a2.fma(i1, a1.fma(i2, b0.fma(r3, g0))));
      h0 = a3.fma(i0, b2.fma(r1, b1.fma(r2, a0.fma(i3, h0))));
      i3.fma(p0, r0).intoArray(s, j);
      r0.fma(n0, i3).intoArray(s, j + both + LANES);
      r3.fma(n0, i0).intoArray(s, j + LANES);
      i0.fma(p0, r3).intoArray(s, j + both);
      i2.fma(n0, r1).intoArray(s, j + x);
      r1.fma(p0, i2).intoArray(s, j + y + LANES);
      r2.fma(p0, i1).intoArray(s, j + x + LANES);
      i1.fma(n0, r2).intoArray(s, j + y);
      b3.fma(p0, a0).intoArray(t, j);
      a0.fma(n0, b3).intoArray(t, j + both + LANES);
      a3.fma(n0, b0).intoArray(t, j + LANES);
      b0.fma(p0, a3).intoArray(t, j + both);
      b2.fma(n0, a1).intoArray(t, j + x);
      a1.fma(p0, b2).intoArray(t, j + y + LANES);
      a2.fma(p0, b1).intoArray(t, j + x + LANES);
      b1.fma(n0, a2).intoArray(t, j + y);
    }
    g0.sub(h0).intoArray(slopes, ORIGIN);
    g1.sub(h1).intoArray(slopes, ORIGIN + LANES);
    g2.sub(h2).intoArray(slopes, ORIGIN + ROW);
  }

  static void undoZzThenX(
      double[] s,
      double[] t,
      int length,
      int x,
      int y,
      double[] tangents,
      int at,
      double[] slopes) {
    DoubleVector p0 = load(tangents, at);
    DoubleVector n0 = p0.neg();
    DoubleVector g0 = DoubleVector.zero(SPECIES);
    DoubleVector h0 = g0;
    DoubleVector p1 = load(tangents, at + LANES);
    DoubleVector n1 = p1.neg();
    DoubleVector g1 = DoubleVector.zero(SPECIES);
    DoubleVector h1 = g1;
    DoubleVector p2 = load(tangents, at + ROW);
    DoubleVector n2 = p2.neg();
    DoubleVector g2 = DoubleVector.zero(SPECIES);
    DoubleVector h2 = g2;
    int both = x | y;
    for (int i = 0; i < length; i = (i + both + ROW) & ~both) {
      int j = ORIGIN + i;
      DoubleVector r0 = load(s, j);
      DoubleVector a0 = load(t, j);
      DoubleVector i0 = load(s, j + LANES);
      DoubleVector b0 = load(t, j + LANES);
      DoubleVector r1 = load(s, j + x);
      DoubleVector a1 = load(t, j + x);
      DoubleVector i1 = load(s, j + x + LANES);
      DoubleVector b1 = load(t, j + x + LANES);
      DoubleVector r2 = load(s, j + y);
      DoubleVector a2 = load(t, j + y);
      DoubleVector i2 = load(s, j + y + LANES);
      DoubleVector b2 = load(t, j + y + LANES);
      DoubleVector r3 = load(s, j + both);
      DoubleVector a3 = load(t, j + both);
      DoubleVector i3 = load(s, j + both + LANES);
      DoubleVector b3 = load(t, j + both + LANES);
      g2 = a3.fma(i1, a2.fma(i0, a1.fma(i3, a0.fma(i2, g2))));
      h2 = b3.fma(r1, b2.fma(r0, b1.fma(r3, b0.fma(r2, h2))));
      DoubleVector u0 = i2.fma(n2, r0);
      DoubleVector v2 = r0.fma(p2, i2);
      DoubleVector v0 = r2.fma(p2, i0);
      DoubleVector u2 = i0.fma(n2, r2);
      DoubleVector u1 = i3.fma(n2, r1);
      DoubleVector v3 = r1.fma(p2, i3);
      DoubleVector v1 = r3.fma(p2, i1);
      DoubleVector u3 = i1.fma(n2, r3);
      DoubleVector c0 = b2.fma(n2, a0);
      DoubleVector d2 = a0.fma(p2, b2);
      DoubleVector d0 = a2.fma(p2, b0);
      DoubleVector c2 = b0.fma(n2, a2);
      DoubleVector c1 = b3.fma(n2, a1);
      DoubleVector d3 = a1.fma(p2, b3);
      DoubleVector d1 = a3.fma(p2, b1);
      DoubleVector c3 = b1.fma(n2, a3);
      g1 = c3.fma(v2, c2.fma(v3, c1.fma(v0, c0.fma(v1, g1))));
      h1 = d3.fma(u2, d2.fma(u3, d1.fma(u0, d0.fma(u1, h1))));
      r0 = v1.fma(n1, u0);
      i1 = u0.fma(p1, v1);
      i0 = u1.fma(p1, v0);
      r1 = v0.fma(n1, u1);
      r2 = v3.fma(n1, u2);
      i3 = u2.fma(p1, v3);
      i2 = u3.fma(p1, v2);
      r3 = v2.fma(n1, u3);
      a0 = d1.fma(n1, c0);
      b1 = c0.fma(p1, d1);
      b0 = c1.fma(p1, d0);
      a1 = d0.fma(n1, c1);
      a2 = d3.fma(n1, c2);
      b3 = c2.fma(p1, d3);
      b2 = c3.fma(p1, d2);
      a3 = d2.fma(n1, c3);
      g0 = a3.fma(i3, b2.fma(r2, b1.fma(r1, a0.fma(i0, g0))));
      h0 = b3.fma(r3, a2.fma(i2, a1.fma(i1, b0.fma(r0, h0))));
      i0.fma(n0, r0).intoArray(s, j);
      r0.fma(p0, i0).intoArray(s, j + LANES);
      i1.fma(p0, r1).intoArray(s, j + x);
      r1.fma(n0, i1).intoArray(s, j + x + LANES);
      i2.fma(p0, r2).intoArray(s, j + y);
      r2.fma(n0, i2).intoArray(s, j + y + LANES);
      i3.fma(n0, r3).intoArray(s, j + both);
      r3.fma(p0, i3).intoArray(s, j + both + LANES);
      b0.fma(n0, a0).intoArray(t, j);
      a0.fma(p0, b0).intoArray(t, j + LANES);
      b1.fma(p0, a1).intoArray(t, j + x);
      a1.fma(n0, b1).intoArray(t, j + x + LANES);
      b2.fma(p0, a2).intoArray(t, j + y);
      a2.fma(n0, b2).intoArray(t, j + y + LANES);
      b3.fma(n0, a3).intoArray(t, j + both);
      a3.fma(p0, b3).intoArray(t, j + both + LANES);
    }
    g0.sub(h0).intoArray(slopes, ORIGIN);
    g1.sub(h1).intoArray(slopes, ORIGIN + LANES);
    g2.sub(h2).intoArray(slopes, ORIGIN + ROW);
  }
}
