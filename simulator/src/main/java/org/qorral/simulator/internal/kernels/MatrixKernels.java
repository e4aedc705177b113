package org.qorral.simulator.internal.kernels;

/** The loops of the noisy methods: dense matrices on pairs of qubits. Data starts at the origin. */
public interface MatrixKernels {
  int lanes();

  /**
   * Multiplies a real 16 × 16 matrix, row-major from {@code at}, into two base-4 digits of the
   * index of {@code length} numbers. The digits have strides {@code low} and {@code high}, which
   * are powers of two from {@link #lanes()} up, and an entry's number is low digit + 4 · high
   * digit.
   */
  void transfer(double[] matrix, int at, double[] values, int length, int low, int high);

  /**
   * Multiplies a complex 4 × 4 matrix, another in each lane, into two qubits of a state that is
   * laid out as in {@link Kernels}. The matrix is row-major, with a vector of real and then one of
   * imaginary parts for each entry.
   */
  void multiply(double[] matrices, double[] state, int rows, int first, int second);
}
