package org.qorral.simulator.internal.kernels;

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
  public RowKernels<?> rows(boolean single) {
    return single ? new FloatRows() : new DoubleRows();
  }

  @Override
  public MatrixKernels matrices() {
    return new VectorMatrixKernels();
  }

  @Override
  public void rotate(Pass pass, double[] state, int rows, double[] tangents, int at) {
    DoubleRows.rotate(pass, state, rows, tangents, at);
  }

  @Override
  public AdjointKernels adjoint() {
    return new VectorAdjointKernels();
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
