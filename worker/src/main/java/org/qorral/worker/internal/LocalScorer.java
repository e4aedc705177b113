package org.qorral.worker.internal;

import java.util.concurrent.CompletableFuture;
import org.qorral.coordinator.wire.TrialEncoder;
import org.qorral.coordinator.wire.WorkerWire;
import org.qorral.pce.Estimator;
import org.qorral.pce.optimize.Trials;
import org.qorral.pce.optimize.adam.AdamSteps;
import org.qorral.pce.run.Scorer;

/**
 * Lets a whole run on a worker share prefixes too, by passing its trials through the same caches.
 */
final class LocalScorer implements Scorer {
  private static final int MOST_NUMBERS_PER_SLICE = 1 << 20;

  private final SliceScorer scorer;
  private final TrialEncoder encoder = new TrialEncoder();

  LocalScorer(SliceScorer scorer) {
    this.scorer = scorer;
  }

  @Override
  public CompletableFuture<Void> score(Trials trials, Stage stage, Estimator.Receiver losses) {
    int size = trials.parents().size();
    int most = Math.max(1, MOST_NUMBERS_PER_SLICE / trials.parents().width());
    for (int first = 0; first < size; first += most) {
      int count = Math.min(most, size - first);
      SliceScorer.Scores scores =
          scorer.score(encoder.write(trials, first, count, WorkerWire.write(stage)));
      if (scores.kept()) {
        encoder.kept(trials, first, count);
      }
      losses.accept(first, count, scores.losses());
    }
    return CompletableFuture.completedFuture(null);
  }

  /** The run's own steps are beside the simulator already. */
  @Override
  public int workers() {
    return 0;
  }

  @Override
  public CompletableFuture<Void> descend(AdamSteps steps, Stage stage, Estimator.Receiver states) {
    return CompletableFuture.failedFuture(new UnsupportedOperationException());
  }
}
