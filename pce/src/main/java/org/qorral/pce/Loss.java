package org.qorral.pce;

/** A problem's cost and penalties as a function of relaxed spins. Safe for many threads at once. */
public interface Loss {
  /**
   * Scores a batch, without the regulariser. A member's value must not depend, even in its last
   * bit, on the other members or on their number.
   *
   * @param spins {@code spins[variable][member]}, each in [-1, 1]; +1 stands for bit 1
   * @param members how many leading entries of each row are in use
   * @return one value per member
   */
  double[] evaluate(double[][] spins, int members);

  /** The factor lambda of the regulariser beta · lambda · (mean of z²)². */
  double regulariserScale();
}
