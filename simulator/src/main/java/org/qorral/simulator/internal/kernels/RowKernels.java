package org.qorral.simulator.internal.kernels;

/**
 * The loops on one large state, in either precision. Its rows are laid out as in {@link Kernels},
 * and its lanes are the lowest bits of an amplitude's index.
 *
 * @param <A> the array of numbers
 */
public interface RowKernels<A> {
  int lanes();

  /** Where data starts in a buffer. */
  int origin();

  /** The size of one number in bits. */
  int bits();

  A buffer(Scratch scratch, Scratch.Use use, int length);

  /** {@code from} counts from the origin. */
  void fill(A values, int from, int length, double value);

  /** As {@link Kernels#rotate}, with the three vectors of tangents from number {@code place}. */
  void applyPass(Pass pass, A state, int rows, A tangents, int place);

  void scale(A state, int rows, double factor);

  /** Exchanges a bit of the lane number with one of the row number. */
  void swap(A state, int rows, int laneBit, int rowBit);

  void probabilities(A state, int firstRow, int rows, double[] into, int at);

  static boolean[] lanesWith(int bit, int lanes) {
    boolean[] set = new boolean[lanes];
    for (int lane = 0; lane < lanes; lane++) {
      set[lane] = (lane >> bit & 1) == 1;
    }
    return set;
  }
}
