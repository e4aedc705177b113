package org.qorral.pce.problem.internal.tsp;

import java.util.Arrays;
import org.qorral.pce.problem.internal.GreedyRepair;

/** Assigns cities to stops in the order of {@link GreedyRepair}. */
public final class TourRepair {
  private static final int UNPLACED = -1;

  private TourRepair() {}

  /** The cities from 0 in tour order, starting with city 0. */
  public static int[] of(double[] activations, int cities) {
    int[] tour = new int[cities];
    Arrays.fill(tour, 1, cities, UNPLACED);
    boolean[] visited = new boolean[cities];
    for (int variable : GreedyRepair.surestFirst(activations)) {
      int city = variable / (cities - 1) + 1;
      int position = variable % (cities - 1) + 1;
      if (!visited[city] && tour[position] == UNPLACED) {
        visited[city] = true;
        tour[position] = city;
      }
    }
    return tour;
  }
}
