package org.qorral.pce.problem.internal;

/** The penalty for groups of relaxed bits that should each sum to one. */
public final class OneHot {
  private OneHot() {}

  /**
   * Returns weight · (sum - 1)² over all groups, and adds its slope in each spin to {@code
   * gradient}.
   */
  public static double penalty(
      double[] bits,
      double[] gradient,
      double weight,
      int groups,
      int groupStride,
      int size,
      int stride) {
    double penalty = 0;
    for (int group = 0; group < groups; group++) {
      double surplus = -1;
      for (int i = 0; i < size; i++) {
        surplus += bits[group * groupStride + i * stride];
      }
      for (int i = 0; i < size; i++) {
        gradient[group * groupStride + i * stride] += weight * surplus;
      }
      penalty += weight * surplus * surplus;
    }
    return penalty;
  }
}
