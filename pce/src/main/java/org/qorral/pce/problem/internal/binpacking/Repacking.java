package org.qorral.pce.problem.internal.binpacking;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.qorral.pce.problem.BinPacking;

/**
 * Moves and swaps items so that full bins get fuller, which empties the others: each change raises
 * the sum of the squared loads. All comparisons are exact.
 */
final class Repacking {
  private final List<BigDecimal> sizes;
  private final BigDecimal capacity;
  private final int[] bins;
  private final BigDecimal[] loads;

  private Repacking(BinPacking problem, int[] bins) {
    this.bins = bins;
    sizes = problem.sizes();
    capacity = problem.capacity();
    loads = new BigDecimal[bins.length];
    Arrays.fill(loads, BigDecimal.ZERO);
    for (int item = 0; item < bins.length; item++) {
      loads[bins[item]] = loads[bins[item]].add(sizes.get(item));
    }
  }

  /** The number of bins that first-fit decreasing uses. */
  static int firstFitDecreasing(BinPacking problem) {
    List<BigDecimal> rooms = new ArrayList<>();
    for (BigDecimal size : problem.sizes().stream().sorted(Comparator.reverseOrder()).toList()) {
      int bin =
          IntStream.range(0, rooms.size())
              .filter(j -> size.compareTo(rooms.get(j)) <= 0)
              .findFirst()
              .orElse(rooms.size());
      if (bin == rooms.size()) {
        rooms.add(problem.capacity());
      }
      rooms.set(bin, rooms.get(bin).subtract(size));
    }
    return rooms.size();
  }

  /** A feasible packing with no more bins, numbered from 0 without gaps. */
  static List<Integer> improve(BinPacking problem, int[] bins) {
    Repacking search = new Repacking(problem, bins);
    boolean improved = true;
    while (improved) {
      improved = false;
      for (int item = 0; item < bins.length; item++) {
        improved |= search.improveWith(item);
      }
    }
    Rehoming.improve(bins, problem.sizes(), problem.capacity());
    return IntStream.of(bins).boxed().toList();
  }

  /** Sends the item to another bin, in return for nothing or for up to two of that bin's items. */
  private boolean improveWith(int item) {
    BigDecimal size = sizes.get(item);
    for (int other = 0; other < bins.length; other++) {
      int bin = bins[other];
      if (bin == bins[item]) {
        continue;
      }
      if (exchange(item, bin, size)
          || exchange(item, bin, size.subtract(sizes.get(other)), other)) {
        return true;
      }
      for (int third = other + 1; third < bins.length; third++) {
        if (bins[third] == bin
            && exchange(
                item,
                bin,
                size.subtract(sizes.get(other)).subtract(sizes.get(third)),
                other,
                third)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean exchange(int item, int to, BigDecimal flow, int... returned) {
    int from = bins[item];
    BigDecimal left = loads[from].subtract(flow);
    BigDecimal filled = loads[to].add(flow);
    if (left.max(filled).compareTo(capacity) > 0
        || left.max(filled).compareTo(loads[from].max(loads[to])) <= 0) {
      return false;
    }
    loads[from] = left;
    loads[to] = filled;
    bins[item] = to;
    IntStream.of(returned).forEach(other -> bins[other] = from);
    return true;
  }
}
