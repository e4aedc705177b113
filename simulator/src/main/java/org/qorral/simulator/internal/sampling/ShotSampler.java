package org.qorral.simulator.internal.sampling;

import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Turns outcome probabilities into counts, in place. One thread uses it at a time. */
public final class ShotSampler {
  /** A binomial per outcome costs about what this many single draws do. */
  private static final int DRAWS_PER_BINOMIAL = 20;

  /** Above this, the tables for single draws would leave the cache. */
  private static final int MAX_TABLE_OUTCOMES = 1 << 16;

  private GuideTable table = new GuideTable(1);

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
    boolean many = shots > (long) DRAWS_PER_BINOMIAL * outcomes;
    if (!many && outcomes <= MAX_TABLE_OUTCOMES) {
      if (table.outcomes() != outcomes) {
        table = new GuideTable(outcomes);
      }
      table.sample(weights, start, stride, (int) shots, random);
      return;
    }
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
    if (many) {
      byBinomials(weights, start, stride, last, total, shots, random);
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
