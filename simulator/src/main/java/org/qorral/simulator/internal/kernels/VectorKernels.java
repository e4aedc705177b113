package org.qorral.simulator.internal.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.qorral.circuit.Axis;

/**
 * {@link Kernels} on the Java Vector API, at the widest width that the JVM offers.
 *
 * <p>The short forward loops call no helper of ours. The compiler may inline such a loop into a
 * large caller and then run out of room for the helper, which puts every vector on the heap.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();
  private static final int ROW = 2 * LANES;
  private static final int ORIGIN = Scratch.ORIGIN;

  /** Adding and subtracting this rounds a double to a whole number. */
  static final double ROUNDER = 0x1.8p52;

  /** What {@code Math.PI} lacks of pi. */
  static final double PI_TAIL = 1.2246467991473532e-16;

  /** Taylor coefficients of sin(x) / x in x², enough for 1e-18 up to pi / 2. */
  static final double[] SINE = sineSeries(11);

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
  public RowKernels<?> rows(boolean single) {
    return single ? new FloatRows() : new DoubleRows();
  }

  @Override
  public MatrixKernels matrices() {
    return new VectorMatrixKernels();
  }

  @Override
  public void rotate(Pass pass, double[] state, int rows, double[] tangents, int at) {
    if (PlainLanes.takes(2 * rows)) {
      PlainLanes.rotate(pass, state, rows, tangents, at);
    } else {
      DoubleRows.rotate(pass, state, rows, tangents, at);
    }
  }

  @Override
  public AdjointKernels adjoint() {
    return new VectorAdjointKernels();
  }

  @Override
  public void halfAngles(double[] angles, double[] cosines, int vectors) {
    if (PlainLanes.takes(vectors)) {
      PlainLanes.halfAngles(angles, cosines, vectors);
    } else {
      tangentsAndCosines(angles, cosines, vectors);
    }
  }

  /**
   * Uses multiply-adds alone: the JVM's own vector sine gives other bits before and after it has
   * been compiled. The angle is reduced modulo pi, which changes only the sign of the whole state.
   */
  private static void tangentsAndCosines(double[] angles, double[] cosines, int vectors) {
    DoubleVector minusPi = DoubleVector.broadcast(SPECIES, -Math.PI);
    DoubleVector minusTail = DoubleVector.broadcast(SPECIES, -PI_TAIL);
    DoubleVector c1 = DoubleVector.broadcast(SPECIES, SINE[1]);
    DoubleVector c2 = DoubleVector.broadcast(SPECIES, SINE[2]);
    DoubleVector c3 = DoubleVector.broadcast(SPECIES, SINE[3]);
    DoubleVector c4 = DoubleVector.broadcast(SPECIES, SINE[4]);
    DoubleVector c5 = DoubleVector.broadcast(SPECIES, SINE[5]);
    DoubleVector c6 = DoubleVector.broadcast(SPECIES, SINE[6]);
    DoubleVector c7 = DoubleVector.broadcast(SPECIES, SINE[7]);
    DoubleVector c8 = DoubleVector.broadcast(SPECIES, SINE[8]);
    DoubleVector c9 = DoubleVector.broadcast(SPECIES, SINE[9]);
    DoubleVector c10 = DoubleVector.broadcast(SPECIES, SINE[10]);
    for (int at = ORIGIN, end = ORIGIN + vectors * LANES; at < end; at += LANES) {
      DoubleVector half = DoubleVector.fromArray(SPECIES, angles, at).mul(0.5);
      DoubleVector turns = half.mul(1 / Math.PI).add(ROUNDER).sub(ROUNDER);
      DoubleVector x = turns.fma(minusTail, turns.fma(minusPi, half));
      // The tail also keeps the cosine from zero, so that the tangent stays finite.
      DoubleVector y = x.abs().neg().add(Math.PI / 2).add(PI_TAIL / 2);
      DoubleVector xx = x.mul(x);
      DoubleVector yy = y.mul(y);
      DoubleVector sine = xx.fma(c10, c9).fma(xx, c8).fma(xx, c7).fma(xx, c6);
      sine = sine.fma(xx, c5).fma(xx, c4).fma(xx, c3).fma(xx, c2).fma(xx, c1);
      DoubleVector cosine = yy.fma(c10, c9).fma(yy, c8).fma(yy, c7).fma(yy, c6);
      cosine = cosine.fma(yy, c5).fma(yy, c4).fma(yy, c3).fma(yy, c2).fma(yy, c1);
      cosine = cosine.mul(yy).fma(y, y);
      cosine.intoArray(cosines, at);
      sine.mul(xx).fma(x, x).div(cosine).intoArray(angles, at);
    }
  }

  /**
   * Under Y the real and the imaginary parts are two sets that never mix. Under X a set takes the
   * one part of the rows with an even number of these qubits set, and the other part of the rest.
   */
  @Override
  public void rotateThree(
      Axis axis, int qubits, double tangent, double[] from, double[] to, int rows) {
    boolean aboutX = axis == Axis.X;
    DoubleVector p0 = DoubleVector.broadcast(SPECIES, aboutX ? tangent : -tangent);
    DoubleVector n0 = p0.neg();
    DoubleVector p1 = DoubleVector.broadcast(SPECIES, -tangent);
    DoubleVector n1 = p1.neg();
    int all = ROW * qubits;
    int flip = aboutX ? LANES : 0;
    int a = Integer.lowestOneBit(all) | flip;
    int c = Integer.highestOneBit(all) | flip;
    int b = (all & ~a & ~c) | flip;
    // Under X the second set starts from the real part of its last row, and so has the same signs.
    int second = aboutX ? all | LANES : 0;
    for (int i = 0; i < rows * ROW; i = (i + all + LANES) & ~all) {
      int j = i ^ (second & -((i & LANES) >> Integer.numberOfTrailingZeros(LANES)));
      DoubleVector u0 = DoubleVector.fromArray(SPECIES, from, ORIGIN + j);
      DoubleVector u1 = DoubleVector.fromArray(SPECIES, from, ORIGIN + (j ^ a));
      DoubleVector u2 = DoubleVector.fromArray(SPECIES, from, ORIGIN + (j ^ b));
      DoubleVector u3 = DoubleVector.fromArray(SPECIES, from, ORIGIN + (j ^ a ^ b));
      DoubleVector u4 = DoubleVector.fromArray(SPECIES, from, ORIGIN + (j ^ c));
      DoubleVector u5 = DoubleVector.fromArray(SPECIES, from, ORIGIN + (j ^ a ^ c));
      DoubleVector u6 = DoubleVector.fromArray(SPECIES, from, ORIGIN + (j ^ b ^ c));
      DoubleVector u7 = DoubleVector.fromArray(SPECIES, from, ORIGIN + (j ^ a ^ b ^ c));
      DoubleVector v0 = u1.fma(p0, u0);
      DoubleVector v1 = u0.fma(n0, u1);
      DoubleVector v2 = u3.fma(p1, u2);
      DoubleVector v3 = u2.fma(n1, u3);
      DoubleVector v4 = u5.fma(p1, u4);
      DoubleVector v5 = u4.fma(n1, u5);
      DoubleVector v6 = u7.fma(p0, u6);
      DoubleVector v7 = u6.fma(n0, u7);
      u0 = v2.fma(p0, v0);
      u2 = v0.fma(n0, v2);
      u1 = v3.fma(p1, v1);
      u3 = v1.fma(n1, v3);
      u4 = v6.fma(p1, v4);
      u6 = v4.fma(n1, v6);
      u5 = v7.fma(p0, v5);
      u7 = v5.fma(n0, v7);
      u4.fma(p0, u0).intoArray(to, ORIGIN + j);
      u0.fma(n0, u4).intoArray(to, ORIGIN + (j ^ c));
      u5.fma(p1, u1).intoArray(to, ORIGIN + (j ^ a));
      u1.fma(n1, u5).intoArray(to, ORIGIN + (j ^ a ^ c));
      u6.fma(p1, u2).intoArray(to, ORIGIN + (j ^ b));
      u2.fma(n1, u6).intoArray(to, ORIGIN + (j ^ b ^ c));
      u7.fma(p0, u3).intoArray(to, ORIGIN + (j ^ a ^ b));
      u3.fma(n0, u7).intoArray(to, ORIGIN + (j ^ a ^ b ^ c));
    }
  }

  @Override
  public void probabilities(double[] state, int rows, double[] factors, double[] into) {
    if (PlainLanes.takes(rows)) {
      PlainLanes.probabilities(state, rows, factors, into);
    } else {
      squares(state, rows, factors, into);
    }
  }

  private static void squares(double[] state, int rows, double[] factors, double[] into) {
    DoubleVector factor = DoubleVector.fromArray(SPECIES, factors, ORIGIN);
    for (int row = 0; row < rows; row++) {
      DoubleVector re = DoubleVector.fromArray(SPECIES, state, ORIGIN + row * ROW).mul(factor);
      DoubleVector im =
          DoubleVector.fromArray(SPECIES, state, ORIGIN + row * ROW + LANES).mul(factor);
      re.fma(re, im.mul(im)).intoArray(into, ORIGIN + row * LANES);
    }
  }

  @Override
  public void addSigned(double[] block, int size, int first, int[] masks, double[] sums) {
    for (int i = 0; i < masks.length; i++) {
      load(block, ORIGIN + (masks[i] & (size - LANES)))
          .mul(1 - 2 * (Integer.bitCount(masks[i] & first) & 1))
          .add(load(sums, i * LANES))
          .intoArray(sums, i * LANES);
    }
  }

  @Override
  public void walshHadamard(double[] values, int vectors) {
    int length = vectors * LANES;
    if (PlainLanes.takes(vectors)) {
      Walsh.transform(values, length, LANES);
      return;
    }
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
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, values, at);
      DoubleVector v1 = DoubleVector.fromArray(SPECIES, values, at + bit);
      DoubleVector v2 = DoubleVector.fromArray(SPECIES, values, at + 2 * bit);
      DoubleVector v3 = DoubleVector.fromArray(SPECIES, values, at + both);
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
      DoubleVector low = DoubleVector.fromArray(SPECIES, values, at);
      DoubleVector high = DoubleVector.fromArray(SPECIES, values, at + half);
      low.add(high).intoArray(values, at);
      low.sub(high).intoArray(values, at + half);
    }
  }
}
