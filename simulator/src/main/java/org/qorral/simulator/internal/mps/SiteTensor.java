package org.qorral.simulator.internal.mps;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.qorral.circuit.Gate;

/**
 * One qubit's tensor of a matrix product state: complex numbers by left bond, bit and right bond.
 * Immutable.
 */
final class SiteTensor {
  static final SiteTensor ZERO = new SiteTensor(1, 1, new double[] {1, 0, 0, 0});

  final int left;
  final int right;
  private final double[] values;

  private SiteTensor(int left, int right, double[] values) {
    this.left = left;
    this.right = right;
    this.values = values;
  }

  static SiteTensor ofTall(ZMatrixRMaj matrix) {
    return new SiteTensor(matrix.numRows / 2, matrix.numCols, matrix.data);
  }

  static SiteTensor ofWide(ZMatrixRMaj matrix) {
    return new SiteTensor(matrix.numRows, matrix.numCols / 2, matrix.data);
  }

  /** The tensor as a matrix whose rows run over the left bond and the bit. */
  ZMatrixRMaj tall() {
    return view(2 * left, right);
  }

  /** The tensor as a matrix whose columns run over the bit and the right bond. */
  ZMatrixRMaj wide() {
    return view(left, 2 * right);
  }

  private ZMatrixRMaj view(int rows, int columns) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(0, 0);
    matrix.numRows = rows;
    matrix.numCols = columns;
    matrix.data = values;
    return matrix;
  }

  /** The matrix of one value of the bit. */
  ZMatrixRMaj slice(int bit) {
    return CommonOps_ZDRM.extract(wide(), 0, left, bit * right, (bit + 1) * right);
  }

  /** The tensor after a one-qubit gate, whose matrix is laid out as {@link Gate#matrix}. */
  SiteTensor after(double[] gate) {
    double[] result = new double[values.length];
    for (int at = 0; at < values.length; at += 2) {
      int bit = at / (2 * right) % 2;
      int zero = at - bit * 2 * right;
      int one = zero + 2 * right;
      result[at] =
          gate[4 * bit] * values[zero]
              - gate[4 * bit + 1] * values[zero + 1]
              + gate[4 * bit + 2] * values[one]
              - gate[4 * bit + 3] * values[one + 1];
      result[at + 1] =
          gate[4 * bit] * values[zero + 1]
              + gate[4 * bit + 1] * values[zero]
              + gate[4 * bit + 2] * values[one + 1]
              + gate[4 * bit + 3] * values[one];
    }
    return new SiteTensor(left, right, result);
  }

  /**
   * This qubit's tensor in the sum of two states. A bond is doubled on each side where they differ.
   */
  SiteTensor plus(SiteTensor other, boolean doubleLeft, boolean doubleRight) {
    int columns = doubleRight ? 2 * right : right;
    int rows = doubleLeft ? 4 * left : 2 * left;
    double[] sum = new double[2 * rows * columns];
    for (int row = 0; row < 2 * left; row++) {
      System.arraycopy(values, 2 * row * right, sum, 2 * row * columns, 2 * right);
      System.arraycopy(
          other.values,
          2 * row * right,
          sum,
          2 * ((rows - 2 * left + row) * columns + columns - right),
          2 * right);
    }
    return new SiteTensor(rows / 2, columns, sum);
  }

  static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
    CommonOps_ZDRM.mult(a, b, product);
    return product;
  }

  static ZMatrixRMaj dagger(ZMatrixRMaj matrix) {
    return CommonOps_ZDRM.transposeConjugate(matrix, null);
  }
}
