package org.qorral.pce.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Builds a feasible assignment by granting variables from the largest activation down, each unless
 * it breaks a constraint. Feasible signs come back unchanged, since their set bits go first.
 */
final class GreedyRepair {
  private static final int UNPLACED = -1;

  private GreedyRepair() {}

  /** The bin of each item. With as many bins as items, one stays empty for any item left over. */
  static int[] packing(double[] activations, List<BigDecimal> sizes, BigDecimal capacity) {
    int items = sizes.size();
    int[] bins = new int[items];
    Arrays.fill(bins, UNPLACED);
    BigDecimal[] room = new BigDecimal[items];
    Arrays.fill(room, capacity);
    for (int variable : surestFirst(activations)) {
      int item = variable / items;
      int bin = variable % items;
      if (bins[item] == UNPLACED && sizes.get(item).compareTo(room[bin]) <= 0) {
        bins[item] = bin;
        room[bin] = room[bin].subtract(sizes.get(item));
      }
    }
    return bins;
  }

  /** The cities from 0 in tour order, starting with city 0. */
  static int[] tour(double[] activations, int cities) {
    int[] tour = new int[cities];
    Arrays.fill(tour, 1, cities, UNPLACED);
    boolean[] visited = new boolean[cities];
    for (int variable : surestFirst(activations)) {
      int city = variable / (cities - 1) + 1;
      int position = variable % (cities - 1) + 1;
      if (!visited[city] && tour[position] == UNPLACED) {
        visited[city] = true;
        tour[position] = city;
      }
    }
    return tour;
  }

  // The sort is stable, so ties go to the lower variable.
  static int[] surestFirst(double[] activations) {
    return IntStream.range(0, activations.length)
        .boxed()
        .sorted(Comparator.<Integer>comparingDouble(variable -> activations[variable]).reversed())
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
