package org.qorral.pce.problem.internal.binpacking;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.qorral.pce.problem.internal.GreedyRepair;

/** Places items in the order of {@link GreedyRepair}. */
public final class PackingRepair {
  private static final int UNPLACED = -1;

  private PackingRepair() {}

  /** The bin of each item. With as many bins as items, one stays empty for any item left over. */
  public static int[] of(double[] activations, List<BigDecimal> sizes, BigDecimal capacity) {
    int items = sizes.size();
    int[] bins = new int[items];
    Arrays.fill(bins, UNPLACED);
    BigDecimal[] room = new BigDecimal[items];
    Arrays.fill(room, capacity);
    for (int variable : GreedyRepair.surestFirst(activations)) {
      int item = variable / items;
      int bin = variable % items;
      if (bins[item] == UNPLACED && sizes.get(item).compareTo(room[bin]) <= 0) {
        bins[item] = bin;
        room[bin] = room[bin].subtract(sizes.get(item));
      }
    }
    return bins;
  }
}
