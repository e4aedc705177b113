package org.qorral.pce.problem.internal.tsp;

/**
 * The orders in which TSPLIB lists a matrix. A triangle is symmetric, so its columns read like the
 * rows of the opposite triangle.
 */
enum MatrixLayout {
  FULL_MATRIX,
  UPPER_ROW,
  LOWER_ROW,
  UPPER_DIAG_ROW,
  LOWER_DIAG_ROW,
  UPPER_COL,
  LOWER_COL,
  UPPER_DIAG_COL,
  LOWER_DIAG_COL;

  /** Whether a row-by-row walk of the whole matrix finds this entry in the file. */
  boolean lists(int row, int column) {
    return switch (this) {
      case FULL_MATRIX -> true;
      case UPPER_ROW, LOWER_COL -> column > row;
      case LOWER_ROW, UPPER_COL -> column < row;
      case UPPER_DIAG_ROW, LOWER_DIAG_COL -> column >= row;
      case LOWER_DIAG_ROW, UPPER_DIAG_COL -> column <= row;
    };
  }

  int entries(int cities) {
    if (this == FULL_MATRIX) {
      return cities * cities;
    }
    return cities * (cities - 1) / 2 + (lists(0, 0) ? cities : 0);
  }
}
