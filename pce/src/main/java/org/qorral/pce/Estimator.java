package org.qorral.pce;

import java.util.concurrent.CompletableFuture;
import org.qorral.circuit.Batch;

/** All that PCE sees of quantum hardware: one loaded circuit, with the strings to measure on it. */
public interface Estimator {
  /** Takes the correlators of a slice of a batch. It may be called from several threads at once. */
  @FunctionalInterface
  interface Receiver {
    /** For each of the {@code members} from {@code first} on, one value per string in turn. */
    void accept(int first, int members, double[] correlators);
  }

  /**
   * Starts to evaluate a batch, handing every member to {@code receiver} exactly once. Member i is
   * evaluation number {@code firstEvaluation + i}; that number and the seed fix its shots.
   *
   * @return completes after the last slice has been received; cancelling it abandons the rest
   */
  CompletableFuture<Void> estimate(Batch batch, long seed, long firstEvaluation, Receiver receiver);

  /** Whether values are free of sampling error. */
  boolean isExact();

  /** Whether {@link #differentiate} works. Without it, gradients take the parameter shift. */
  default boolean canDifferentiate() {
    return false;
  }

  /**
   * As {@link #estimate}, but a member's answer is the gradient of a weighted sum of its
   * correlators.
   *
   * @param weights for each member, one per string
   */
  default CompletableFuture<Void> differentiate(Batch batch, Batch weights, Receiver receiver) {
    throw new UnsupportedOperationException("this estimator has no gradients");
  }
}
