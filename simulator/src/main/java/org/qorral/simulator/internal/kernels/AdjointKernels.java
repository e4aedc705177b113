package org.qorral.simulator.internal.kernels;

/**
 * The vector loops of a gradient. They work on pairs: each row of the state is followed by that row
 * of its adjoint, so that the two never compete for the same sets of the cache.
 */
public interface AdjointKernels {
  /** Spreads a state into pairs, in place. It is multiplied by its scale, and its adjoint is 0. */
  void pairUp(double[] state, int rows, double[] scale);

  void copyState(double[] pairs, int rows, double[] into);

  /** Multiplies each row of a state by the scale, and then by its vector of {@code diagonal}. */
  void weigh(double[] state, int rows, double[] scale, double[] diagonal);

  void addToAdjoint(double[] pairs, int rows, double[] term, double[] scale);

  /**
   * Undoes a pass on both. Before each rotation is undone, its slope Re⟨adjoint| -iP |state⟩ is
   * summed, still to be scaled.
   *
   * @param sums gets two vectors for each rotation, whose difference is its slope
   */
  void undo(Pass pass, double[] pairs, int rows, double[] tangents, int at, double[] sums);

  /**
   * Stores a rotation's slope in its parameter, and takes the scale on past that rotation.
   *
   * @param place of the rotation in the pass that left {@code sums}
   * @param rate the angle's slope in its parameter
   * @param cosines has the rotation's cosine {@code at}, which the slope replaces
   */
  void finishSlope(double[] sums, int place, double rate, double[] scale, double[] cosines, int at);
}
