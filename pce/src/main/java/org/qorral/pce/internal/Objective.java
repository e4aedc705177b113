package org.qorral.pce.internal;

import org.qorral.circuit.Batch;

/**
 * What a search minimises. A call that must stop throws {@link CancellationException}. A value that
 * is not finite comes back as infinity, so that it never wins.
 */
public interface Objective {
  /** The number of angles. */
  int dimension();

  /** Whether one point always gives one value. */
  boolean isExact();

  /** One value per member. */
  double[] values(Batch batch);

  /** One gradient per member, end to end. */
  double[] gradients(Batch batch);

  /** Moves a rising schedule, if there is one, to this share of its way. */
  default void anneal(double progress) {}

  /** Offers the members of the last batch as candidates; final ones are also refined. */
  default void offer(boolean isFinal) {}

  /** Until the time limit. */
  default double secondsLeft() {
    return Double.POSITIVE_INFINITY;
  }
}
