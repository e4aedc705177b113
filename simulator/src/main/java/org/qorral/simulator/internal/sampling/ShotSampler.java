package org.qorral.simulator.internal.sampling;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Turns outcome probabilities into counts, in place. One thread uses it at a time. */
public final class ShotSampler {
  /** A binomial per outcome costs about what this many single draws do. */
  private static final int DRAWS_PER_BINOMIAL = 20;

  /** Above this, the tables for single draws would leave the cache. */
  private static final int MAX_TABLE_OUTCOMES = 1 << 16;

  /** Two draws come from each random word. Their grain is 10^4 times finer than the shot noise. */
  private static final int DRAW_BITS = 31;

  private int[] thresholds = new int[0];
  private int[] guide = new int[0];
  private int[] tallies = new int[0];
  private final int[] found = new int[256];

  /**
   * Replaces the weights at {@code start, start + stride, ...} by one multinomial draw.
   *
   * @param outcomes a power of two
   */
  public void sample(
      double[] weights,
      int start,
      int stride,
      int outcomes,
      long shots,
      XoShiRo256PlusPlus random) {
    double total = 0;
    int last = 0;
    for (int i = 0, at = start; i < outcomes; i++, at += stride) {
      if (weights[at] > 0) {
        total += weights[at];
        last = i;
      } else {
        weights[at] = 0;
      }
    }
    if (shots > (long) DRAWS_PER_BINOMIAL * outcomes) {
      byBinomials(weights, start, stride, last, total, shots, random);
    } else if (outcomes <= MAX_TABLE_OUTCOMES) {
      byTable(weights, start, stride, outcomes, last, total, (int) shots, random);
    } else {
      inOrder(weights, start, stride, last, total, shots, random);
    }
  }

  /** Each outcome takes its share of the shots that those before it left. */
  private static void byBinomials(
      double[] weights,
      int start,
      int stride,
      int last,
      double total,
      long shots,
      XoShiRo256PlusPlus random) {
    long left = shots;
    double mass = total;
    for (int i = 0, at = start; i < last; i++, at += stride) {
      double weight = weights[at];
      long count = weight < mass ? Binomial.draw(random, left, weight / mass) : left;
      weights[at] = (double) count;
      left -= count;
      mass -= weight;
    }
    weights[start + last * stride] = (double) left;
  }

  /** Inverts the distribution function per shot, starting where a guide table points. */
  private void byTable(
      double[] weights,
      int start,
      int stride,
      int outcomes,
      int last,
      double total,
      int shots,
      XoShiRo256PlusPlus random) {
    // Four cells an outcome leave few draws with a second step, which is a mispredicted branch.
    int cells = 4 * outcomes;
    if (thresholds.length < outcomes) {
      thresholds = new int[outcomes];
      tallies = new int[outcomes];
      guide = new int[cells + 1];
    }
    int[] thresholds = this.thresholds;
    int[] guide = this.guide;
    int[] tallies = this.tallies;
    int shift = DRAW_BITS - Integer.numberOfTrailingZeros(cells);
    Arrays.fill(guide, 0, cells + 1, 0);
    double scale = Math.scalb(1 / total, DRAW_BITS);
    double sum = 0;
    for (int i = 0, at = start; i < last; i++, at += stride) {
      sum += weights[at];
      // The largest draw that still belongs to this outcome or an earlier one.
      long threshold = Math.min((long) (sum * scale + 0.5), 1L << DRAW_BITS) - 1;
      thresholds[i] = (int) threshold;
      guide[(int) (threshold >> shift) + 1] = i + 1;
    }
    thresholds[last] = Integer.MAX_VALUE;
    for (int cell = 0, passed = 0; cell < cells; cell++) {
      int marked = guide[cell] - passed;
      passed += marked & ~(marked >> 31); // A maximum without a branch.
      guide[cell] = passed;
    }
    // Finding and tallying are apart, so that no look-up waits for a store to a place not yet
    // known.
    int[] found = this.found;
    for (int left = shots; left > 0; left -= found.length) {
      int count = Math.min(left, found.length);
      for (int i = 0; i < count; i += 2) {
        long word = random.next();
        found[i] = find(thresholds, guide, shift, (int) (word >>> 33));
        found[i + 1] = find(thresholds, guide, shift, (int) word >>> 1);
      }
      for (int i = 0; i < count; i++) {
        tallies[found[i]]++;
      }
    }
    for (int i = 0, at = start; i <= last; i++, at += stride) {
      weights[at] = tallies[i];
      tallies[i] = 0;
    }
  }

  private static int find(int[] thresholds, int[] guide, int shift, int draw) {
    int outcome = guide[draw >>> shift];
    outcome += (int) (((long) thresholds[outcome] - draw) >>> 63);
    while (thresholds[outcome] < draw) {
      outcome++;
    }
    return outcome;
  }

  /** Generates the draws in rising order, so that one sweep with no table places them all. */
  private static void inOrder(
      double[] weights,
      int start,
      int stride,
      int last,
      double total,
      long shots,
      XoShiRo256PlusPlus random) {
    long left = shots;
    double logAbove = Math.log(1 - random.nextDouble()) / (double) left;
    double draw = -Math.expm1(logAbove) * total;
    double sum = 0;
    for (int i = 0, at = start; i < last; i++, at += stride) {
      sum += weights[at];
      long before = left;
      while (left > 0 && draw < sum) {
        left--;
        logAbove += Math.log(1 - random.nextDouble()) / (double) left;
        draw = -Math.expm1(logAbove) * total;
      }
      weights[at] = (double) (before - left);
    }
    weights[start + last * stride] = (double) left;
  }

  /** Samples as {@link #sample} does, and lists the outcomes that occurred. */
  public SortedMap<Long, Long> counts(
      double[] weights,
      int start,
      int stride,
      int outcomes,
      long shots,
      XoShiRo256PlusPlus random) {
    sample(weights, start, stride, outcomes, shots, random);
    return occurrences(weights, start, stride, outcomes);
  }

  public static SortedMap<Long, Long> occurrences(
      double[] weights, int start, int stride, int outcomes) {
    SortedMap<Long, Long> counts = new TreeMap<>();
    for (int i = 0, at = start; i < outcomes; i++, at += stride) {
      if (weights[at] > 0) {
        counts.put((long) i, (long) weights[at]);
      }
    }
    return counts;
  }
}
