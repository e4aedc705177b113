package org.qorral.pce.problem.internal.binpacking;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Closes bins that hold a single item, by moving it to the first other open bin with room. */
public final class Rehoming {
  private Rehoming() {}

  /** Changes the feasible {@code bins} in place, and numbers the open ones from 0 without gaps. */
  public static void improve(int[] bins, List<BigDecimal> sizes, BigDecimal capacity) {
    int items = bins.length;
    int[] counts = new int[items];
    int[] someItem = new int[items];
    BigDecimal[] room = new BigDecimal[items];
    Arrays.fill(room, capacity);
    for (int item = 0; item < items; item++) {
      counts[bins[item]]++;
      someItem[bins[item]] = item;
      room[bins[item]] = room[bins[item]].subtract(sizes.get(item));
    }
    // One pass is enough: open bins only fill up, so an item that fits nowhere never will.
    for (int from = 0; from < items; from++) {
      int item = someItem[from];
      for (int to = 0; to < items && counts[from] == 1; to++) {
        if (to != from && counts[to] > 0 && sizes.get(item).compareTo(room[to]) <= 0) {
          bins[item] = to;
          room[to] = room[to].subtract(sizes.get(item));
          counts[to]++;
          counts[from] = 0;
        }
      }
    }
    closeGaps(bins, counts);
  }

  private static void closeGaps(int[] bins, int[] counts) {
    int[] openBefore = new int[counts.length];
    for (int bin = 1; bin < counts.length; bin++) {
      openBefore[bin] = openBefore[bin - 1] + (counts[bin - 1] > 0 ? 1 : 0);
    }
    Arrays.setAll(bins, item -> openBefore[bins[item]]);
  }
}
