package org.qorral.simulator.internal.sampling;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Inverts a distribution function once per shot, starting where a guide table points.
 *
 * <p>Each step is a loop of its own, so that no load waits for a store to a place not yet known.
 */
final class GuideTable {
  /** Two draws come from each random word. Their grain is 10^4 times finer than the shot noise. */
  private static final int DRAW_BITS = 31;

  private static final int CELLS_PER_OUTCOME = 2;
  private static final int DRAWS_AT_ONCE = 256;

  private final double[] sums;

  /** The largest draw that still belongs to each outcome or an earlier one. */
  private final int[] thresholds;

  /** For each equal cell of draws, the first outcome that reaches it. */
  private final int[] guide;

  private final int[] tallies;
  private final int[] draws = new int[DRAWS_AT_ONCE];
  private final int shift;

  /** For a number of outcomes that is a power of two. */
  GuideTable(int outcomes) {
    sums = new double[outcomes];
    thresholds = new int[outcomes];
    tallies = new int[outcomes];
    guide = new int[CELLS_PER_OUTCOME * outcomes];
    shift = DRAW_BITS - Integer.numberOfTrailingZeros(guide.length);
  }

  int outcomes() {
    return sums.length;
  }

  /** As {@link ShotSampler#sample}. */
  void sample(double[] weights, int start, int stride, int shots, XoShiRo256PlusPlus random) {
    int last = sums.length - 1;
    while (last > 0 && !(weights[start + last * stride] > 0)) {
      last--;
    }
    accumulate(weights, start, stride);
    setThresholds(last);
    setGuide(last);
    for (int left = shots; left > 0; left -= DRAWS_AT_ONCE) {
      int count = Math.min(left, DRAWS_AT_ONCE);
      draw(count, random);
      find(count);
      tally(count);
    }
    store(weights, start, stride);
  }

  private void accumulate(double[] weights, int start, int stride) {
    double sum = 0;
    for (int i = 0; i < sums.length; i++) {
      double weight = weights[start + i * stride];
      if (weight > 0) {
        sum += weight;
      }
      sums[i] = sum;
    }
  }

  private void setThresholds(int last) {
    double scale = Math.scalb(1 / sums[last], DRAW_BITS);
    for (int i = 0; i < last; i++) {
      thresholds[i] = (int) (Math.min((long) (sums[i] * scale + 0.5), 1L << DRAW_BITS) - 1);
    }
    thresholds[last] = Integer.MAX_VALUE;
  }

  private void setGuide(int last) {
    int[] guide = this.guide;
    Arrays.fill(guide, 0);
    for (int i = 0; i < last; i++) {
      int cell = (thresholds[i] >> shift) + 1;
      if (cell < guide.length) {
        guide[cell]++;
      }
    }
    for (int cell = 0, passed = 0; cell < guide.length; cell++) {
      passed += guide[cell];
      guide[cell] = passed;
    }
  }

  private void draw(int count, XoShiRo256PlusPlus random) {
    for (int i = 0; i < count; i += 2) {
      long word = random.next();
      draws[i] = (int) (word >>> 33);
      draws[i + 1] = (int) word >>> 1;
    }
  }

  /** Replaces each draw by its outcome. */
  private void find(int count) {
    int[] thresholds = this.thresholds;
    int[] guide = this.guide;
    int[] draws = this.draws;
    int shift = this.shift;
    for (int i = 0; i < count; i++) {
      int draw = draws[i];
      int outcome = guide[draw >>> shift];
      // Few draws need more than this one step, which takes no branch.
      outcome += (thresholds[outcome] - draw) >>> 31;
      while (thresholds[outcome] < draw) {
        outcome++;
      }
      draws[i] = outcome;
    }
  }

  private void tally(int count) {
    for (int i = 0; i < count; i++) {
      tallies[draws[i]]++;
    }
  }

  private void store(double[] weights, int start, int stride) {
    for (int i = 0; i < tallies.length; i++) {
      weights[start + i * stride] = tallies[i];
      tallies[i] = 0;
    }
  }
}
