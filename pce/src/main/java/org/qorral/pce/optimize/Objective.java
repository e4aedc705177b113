package org.qorral.pce.optimize;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.qorral.circuit.Batch;
import org.qorral.pce.optimize.adam.AdamSteps;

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

  /** One value per trial. */
  default double[] values(Trials trials) {
    return trials.evaluate(this::values);
  }

  /** Whether it pays to {@link #delegate} the steps of this many restarts. */
  default boolean canDelegate(boolean isSpsa, int restarts) {
    return false;
  }

  /**
   * Has the steps taken where the simulator is.
   *
   * @return the restarts' state after them, or empty if the caller must take them itself after all
   */
  default Optional<double[]> delegate(AdamSteps steps) {
    return Optional.empty();
  }

  /** One gradient per member, end to end. */
  double[] gradients(Batch batch);

  /** Moves a rising schedule, if there is one, to this share of its way. */
  default void anneal(double progress) {}

  /**
   * Decodes the members of the last batch, so that the run can keep the best solution met on the
   * way. With {@code refine}, each also gets a local search.
   */
  default void keepBest(boolean refine) {}

  /** Until the time limit. */
  default double secondsLeft() {
    return Double.POSITIVE_INFINITY;
  }
}
