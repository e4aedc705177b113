package org.qorral.pce.problem.internal.tsp;

import java.util.Arrays;

/** Moves a stretch of a tour elsewhere, in its own direction or reversed. The first city stays. */
public final class OrOpt {
  /** A saving below this share of the legs involved may be rounding, and could cycle. */
  private static final double TOLERANCE = 1e-12;

  private static final int LONGEST_STRETCH = 30;

  private OrOpt() {}

  /** Makes the first move that shortens {@code tour}, if there is one. */
  public static boolean improveOnce(int[] tour, double[][] d) {
    int size = tour.length;
    for (int first = 1; first < size; first++) {
      double forward = 0;
      double backward = 0;
      for (int last = first; last < Math.min(size, first + LONGEST_STRETCH); last++) {
        forward += last > first ? d[tour[last - 1]][tour[last]] : 0;
        backward += last > first ? d[tour[last]][tour[last - 1]] : 0;
        int before = tour[first - 1];
        int after = tour[(last + 1) % size];
        for (int gap = 0; gap < size; gap++) {
          if (gap >= first - 1 && gap <= last) {
            continue;
          }
          int left = tour[gap];
          int right = tour[(gap + 1) % size];
          double kept = d[before][tour[first]] + forward + d[tour[last]][after] + d[left][right];
          double moved = d[left][tour[first]] + forward + d[tour[last]][right];
          double reversed = d[left][tour[last]] + backward + d[tour[first]][right];
          if (d[before][after] + Math.min(moved, reversed) < kept * (1 - TOLERANCE)) {
            move(tour, first, last, gap, reversed < moved);
            return true;
          }
        }
      }
    }
    return false;
  }

  private static void move(int[] tour, int first, int last, int gap, boolean reverse) {
    int[] stretch = Arrays.copyOfRange(tour, first, last + 1);
    int at = gap < first ? gap + 1 : gap + 1 - stretch.length;
    if (gap < first) {
      System.arraycopy(tour, at, tour, at + stretch.length, first - at);
    } else {
      System.arraycopy(tour, last + 1, tour, first, gap - last);
    }
    for (int i = 0; i < stretch.length; i++) {
      tour[at + i] = stretch[reverse ? stretch.length - 1 - i : i];
    }
  }
}
