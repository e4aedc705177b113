package org.qorral.simulator.internal.kernels;

/** The plain twin of {@link VectorMatrixKernels}, with one lane. */
public final class ScalarMatrixKernels implements MatrixKernels {
  private static final int ORIGIN = Scratch.ORIGIN;

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void transfer(double[] matrix, int at, double[] values, int length, int low, int high) {
    int digits = 3 * (low | high);
    double[] before = new double[16];
    for (int i = 0; i < length; i = (i + digits + 1) & ~digits) {
      for (int j = 0; j < 16; j++) {
        before[j] = values[ORIGIN + i + (j & 3) * low + (j >> 2) * high];
      }
      for (int row = 0; row < 16; row++) {
        double sum = 0;
        for (int j = 0; j < 16; j++) {
          sum += matrix[at + 16 * row + j] * before[j];
        }
        values[ORIGIN + i + (row & 3) * low + (row >> 2) * high] = sum;
      }
    }
  }

  @Override
  public void multiply(double[] matrices, double[] state, int rows, int first, int second) {
    int both = 1 << first | 1 << second;
    int[] offsets = {0, 2 << first, 2 << second, 2 * both};
    double[] before = new double[8];
    for (int i = 0; i < rows; i = (i + both + 1) & ~both) {
      for (int j = 0; j < 4; j++) {
        System.arraycopy(state, ORIGIN + 2 * i + offsets[j], before, 2 * j, 2);
      }
      for (int row = 0; row < 4; row++) {
        ComplexRows.product(
            matrices, ORIGIN + 8 * row, before, state, ORIGIN + 2 * i + offsets[row]);
      }
    }
  }
}
