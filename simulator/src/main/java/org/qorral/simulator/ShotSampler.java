package org.qorral.simulator;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Turns outcome probabilities into counts, in place. One thread uses it at a time. */
final class ShotSampler {
  /** A binomial per outcome costs about what this many single draws do. */
  private static final int DRAWS_PER_BINOMIAL = 12;

  /** Above this, the tables for single draws would leave the cache. */
  private static final int MAX_TABLE_OUTCOMES = 1 << 16;

  private static final double RESOLUTION = 0x1p53;

  private long[] thresholds = new long[0];
  private int[] guide = new int[0];
  private int[] tallies = new int[0];

  /**
   * Replaces the weights at {@code start, start + stride, ...} by one multinomial draw.
   *
   * @param outcomes a power of two
   */
  void sample(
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
      thresholds = new long[outcomes];
      tallies = new int[outcomes];
      guide = new int[cells + 1];
    }
    long[] thresholds = this.thresholds;
    int[] guide = this.guide;
    int[] tallies = this.tallies;
    int shift = 53 - Integer.numberOfTrailingZeros(cells);
    Arrays.fill(guide, 0, cells + 1, 0);
    double scale = RESOLUTION / total;
    double sum = 0;
    for (int i = 0, at = start; i < last; i++, at += stride) {
      sum += weights[at];
      long threshold = (long) (sum * scale);
      thresholds[i] = threshold;
      guide[Math.min(cells, (int) (threshold >>> shift) + 1)] = i + 1;
    }
    thresholds[last] = Long.MAX_VALUE;
    for (int cell = 1, passed = 0; cell < cells; cell++) {
      int marked = guide[cell] - passed;
      passed += marked & ~(marked >> 31); // A maximum without a branch.
      guide[cell] = passed;
    }
    for (int shot = 0; shot < shots; shot++) {
      long draw = random.next() >>> 11;
      int outcome = guide[(int) (draw >>> shift)];
      outcome += (int) ((thresholds[outcome] - draw - 1) >>> 63);
      while (thresholds[outcome] <= draw) {
        outcome++;
      }
      tallies[outcome]++;
    }
    for (int i = 0, at = start; i <= last; i++, at += stride) {
      weights[at] = tallies[i];
      tallies[i] = 0;
    }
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
  SortedMap<Long, Long> counts(
      double[] weights,
      int start,
      int stride,
      int outcomes,
      long shots,
      XoShiRo256PlusPlus random) {
    sample(weights, start, stride, outcomes, shots, random);
    SortedMap<Long, Long> counts = new TreeMap<>();
    for (int i = 0, at = start; i < outcomes; i++, at += stride) {
      if (weights[at] > 0) {
        counts.put((long) i, (long) weights[at]);
      }
    }
    return counts;
  }
}
