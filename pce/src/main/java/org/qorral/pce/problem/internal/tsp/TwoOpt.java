package org.qorral.pce.problem.internal.tsp;

/** Reverses stretches of a tour until no reversal shortens it. The first city stays in place. */
public final class TwoOpt {
  /** A saving below this share of the stretch's length may be rounding, and could cycle. */
  private static final double TOLERANCE = 1e-12;

  private TwoOpt() {}

  /** Changes {@code tour} in place. */
  public static void improve(int[] tour, double[][] distances) {
    boolean improved = true;
    while (improved) {
      improved = false;
      for (int first = 1; first < tour.length - 1; first++) {
        improved |= improveStretchesFrom(first, tour, distances);
      }
    }
  }

  private static boolean improveStretchesFrom(int first, int[] tour, double[][] d) {
    boolean improved = false;
    int before = tour[first - 1];
    // With asymmetric distances the inside of the stretch changes length too.
    double forward = 0;
    double backward = 0;
    for (int last = first + 1; last < tour.length; last++) {
      forward += d[tour[last - 1]][tour[last]];
      backward += d[tour[last]][tour[last - 1]];
      int after = tour[(last + 1) % tour.length];
      double kept = d[before][tour[first]] + forward + d[tour[last]][after];
      double reversed = d[before][tour[last]] + backward + d[tour[first]][after];
      if (reversed < kept * (1 - TOLERANCE)) {
        reverse(tour, first, last);
        double wasForward = forward;
        forward = backward;
        backward = wasForward;
        improved = true;
      }
    }
    return improved;
  }

  private static void reverse(int[] tour, int first, int last) {
    for (int i = first, j = last; i < j; i++, j--) {
      int city = tour[i];
      tour[i] = tour[j];
      tour[j] = city;
    }
  }
}
