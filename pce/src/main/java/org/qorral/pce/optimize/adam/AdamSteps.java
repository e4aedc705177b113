package org.qorral.pce.optimize.adam;

import java.util.List;
import org.qorral.pce.optimize.Objective;

/**
 * Consecutive steps of Adam or SPSA in which no restart depends on another. So each slice of the
 * restarts can take them elsewhere, and give the same bits.
 *
 * @param progress for each step, how far the round has come
 * @param first the first restart of the slice
 * @param restarts those of the whole search
 * @param state the slice's points, then its first moments, then its second moments
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AdamSteps(
    boolean isSpsa,
    double rate,
    long seed,
    int round,
    int firstStep,
    List<Double> progress,
    int first,
    int restarts,
    double[] state) {
  /** The vectors that make up one restart's state. */
  public static final int VECTORS = 3;

  /** The steps of {@code count} restarts from number {@code from} on. */
  public AdamSteps slice(int from, int count) {
    int width = state.length / VECTORS / restarts;
    double[] part = new double[VECTORS * count * width];
    for (int vector = 0; vector < VECTORS; vector++) {
      System.arraycopy(
          state, (vector * restarts + from) * width, part, vector * count * width, count * width);
    }
    return new AdamSteps(isSpsa, rate, seed, round, firstStep, progress, from, restarts, part);
  }

  /** Puts a slice's state in its place in that of all restarts. */
  public void merge(double[] part, int from, double[] whole) {
    int width = whole.length / VECTORS / restarts;
    int length = part.length / VECTORS;
    for (int vector = 0; vector < VECTORS; vector++) {
      System.arraycopy(part, vector * length, whole, (vector * restarts + from) * width, length);
    }
  }

  /** Takes the steps, and returns the state after them. */
  public double[] take(Objective objective) {
    return AdamSearch.take(this, objective);
  }
}
