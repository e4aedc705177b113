package org.qorral.simulator.internal.kernels;

/** Complex arithmetic on interleaved real and imaginary parts. */
public final class ComplexRows {
  private ComplexRows() {}

  /**
   * Stores at {@code to} the product of {@code column} and the equally long row from {@code at}.
   */
  public static void product(double[] matrix, int at, double[] column, double[] into, int to) {
    double re = 0;
    double im = 0;
    for (int j = 0; j < column.length; j += 2) {
      re += matrix[at + j] * column[j] - matrix[at + j + 1] * column[j + 1];
      im += matrix[at + j] * column[j + 1] + matrix[at + j + 1] * column[j];
    }
    into[to] = re;
    into[to + 1] = im;
  }
}
