package org.qorral.pce.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.qorral.circuit.Batch;
import org.qorral.circuit.internal.Futures;
import org.qorral.pce.Estimator;
import org.qorral.pce.Model;

/** A model's loss on an estimator. It numbers the evaluations, which fixes their shots. */
public final class ModelObjective implements Objective {
  private static final long STOP_POLL_MILLIS = 50;

  private final Model model;
  private final Estimator estimator;
  private final long seed;
  private BooleanSupplier stop = () -> false;
  private long evaluations;

  public ModelObjective(Model model, Estimator estimator, long seed) {
    this.model = model;
    this.estimator = estimator;
    this.seed = seed;
  }

  /** From now on, a batch is abandoned soon after this turns true. */
  public void stopWhen(BooleanSupplier condition) {
    stop = condition;
  }

  public long evaluations() {
    return evaluations;
  }

  /** Sets the count back to, or on to, that of a saved step. */
  public void continueFrom(long count) {
    evaluations = count;
  }

  @Override
  public int dimension() {
    return model.circuit().parameters();
  }

  @Override
  public boolean isExact() {
    return estimator.isExact();
  }

  @Override
  public double[] values(Batch batch) {
    double[] values = new double[batch.size()];
    await(
        estimator.estimate(
            batch,
            seed,
            evaluations + 1,
            (first, members, correlators) -> {
              double[] losses = model.losses(correlators, members);
              for (int i = 0; i < members; i++) {
                values[first + i] =
                    Double.isFinite(losses[i]) ? losses[i] : Double.POSITIVE_INFINITY;
              }
            }));
    evaluations += batch.size();
    return values;
  }

  private void await(CompletableFuture<Void> work) {
    while (!work.isDone()) {
      if (stop.getAsBoolean()) {
        work.cancel(false);
      }
      try {
        work.get(STOP_POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        work.cancel(false);
      } catch (ExecutionException | TimeoutException e) {
        // Either it is done, and the failure is thrown below, or it is time to look at stop again.
      }
    }
    Futures.await(work);
  }
}
