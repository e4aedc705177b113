package org.qorral.simulator.internal.mps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** Orthonormal bases for the columns of a complex matrix. A vector has its parts interleaved. */
final class ColumnSpace {
  /** A share of the norm below this is rounding. */
  private static final double NOISE = 1e-14;

  private ColumnSpace() {}

  /** An orthonormal basis that spans all the columns. */
  static ZMatrixRMaj spanning(ZMatrixRMaj matrix) {
    List<double[]> basis = new ArrayList<>();
    double least = NOISE * Math.sqrt(squaredNorm(matrix.data));
    for (int column = 0; column < matrix.numCols && basis.size() < matrix.numRows; column++) {
      double[] vector = new double[2 * matrix.numRows];
      for (int row = 0; row < matrix.numRows; row++) {
        System.arraycopy(matrix.data, matrix.getIndex(row, column), vector, 2 * row, 2);
      }
      extend(basis, vector, least);
    }
    return toMatrix(basis);
  }

  /**
   * The left singular vectors of the largest values, up to {@code most}. EJML has no complex SVD,
   * so this takes that of the matrix's real form, which has each vector twice: as v and as iv.
   */
  static ZMatrixRMaj dominant(ZMatrixRMaj matrix, int most) {
    DMatrixRMaj real = new DMatrixRMaj(2 * matrix.numRows, 2 * matrix.numCols);
    for (int row = 0; row < real.numRows; row++) {
      for (int column = 0; column < real.numCols; column++) {
        real.set(
            row,
            column,
            row % 2 == column % 2
                ? matrix.getReal(row / 2, column / 2)
                : (row % 2 - column % 2) * matrix.getImag(row / 2, column / 2));
      }
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, false, true);
    if (!svd.decompose(real)) {
      throw new IllegalStateException("a singular value decomposition did not converge");
    }
    double[] values = svd.getSingularValues();
    DMatrixRMaj vectors = svd.getU(null, true);
    List<Integer> largestFirst =
        IntStream.range(0, svd.numberOfSingularValues())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -values[i]))
            .toList();
    List<double[]> basis = new ArrayList<>();
    for (int i : largestFirst) {
      if (basis.size() < most && values[i] > NOISE * values[largestFirst.get(0)]) {
        extend(
            basis,
            Arrays.copyOfRange(vectors.data, i * vectors.numCols, (i + 1) * vectors.numCols),
            0.01);
      }
    }
    return toMatrix(basis);
  }

  /**
   * Gram-Schmidt, twice for its accuracy. What is left is added if it is longer than {@code least}.
   */
  private static void extend(List<double[]> basis, double[] vector, double least) {
    for (int round = 0; round < 2; round++) {
      for (double[] known : basis) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < vector.length; i += 2) {
          re += known[i] * vector[i] + known[i + 1] * vector[i + 1];
          im += known[i] * vector[i + 1] - known[i + 1] * vector[i];
        }
        for (int i = 0; i < vector.length; i += 2) {
          vector[i] -= re * known[i] - im * known[i + 1];
          vector[i + 1] -= re * known[i + 1] + im * known[i];
        }
      }
    }
    double norm = Math.sqrt(squaredNorm(vector));
    if (norm > least) {
      Arrays.setAll(vector, i -> vector[i] / norm);
      basis.add(vector);
    }
  }

  static double squaredNorm(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }

  private static ZMatrixRMaj toMatrix(List<double[]> columns) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(columns.get(0).length / 2, columns.size());
    for (int at = 0; at < matrix.getNumElements(); at++) {
      System.arraycopy(
          columns.get(at % matrix.numCols), 2 * (at / matrix.numCols), matrix.data, 2 * at, 2);
    }
    return matrix;
  }
}
