package org.qorral.pce.run;

import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import org.qorral.pce.Estimator;
import org.qorral.pce.optimize.Trials;
import org.qorral.pce.optimize.adam.AdamSteps;

/**
 * Computes losses where the circuits are simulated, so that no correlator travels. Its results are
 * those of the run's own {@link org.qorral.pce.Estimator}, to the last bit. A call that fails with
 * {@link UnsupportedOperationException} leaves the work to that estimator.
 */
public interface Scorer {
  /**
   * The loss of a stage, and the numbers that fix its shots.
   *
   * @param riseFrom where alpha's schedule begins, if alpha rises
   * @param evaluations those that the run has made so far
   */
  record Stage(double alpha, OptionalDouble riseFrom, long seed, long evaluations) {}

  /** Hands every trial's loss to the receiver, perhaps twice. Cancelling abandons the rest. */
  CompletableFuture<Void> score(Trials trials, Stage stage, Estimator.Receiver losses);

  /** Among how many workers it would divide restarts; 0 if it takes none. */
  int workers();

  /**
   * Hands every restart's state to the receiver in slices, perhaps twice. Cancelling abandons the
   * rest.
   */
  CompletableFuture<Void> descend(AdamSteps steps, Stage stage, Estimator.Receiver states);
}
