package org.qorral.pce.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.qorral.circuit.Batch;
import org.qorral.pce.Estimator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An estimator whose calls return only when they are done or stopped, and that report a long wait.
 */
final class Patient implements Estimator {
  private static final Logger LOG = LoggerFactory.getLogger(ModelObjective.class);
  private static final long STOP_POLL_MILLIS = 50;
  private static final double FIRST_REPORT_SECONDS = 15;
  private static final double LONGEST_SILENCE_SECONDS = 600;

  private final Estimator estimator;
  private final BooleanSupplier stop;

  Patient(Estimator estimator, BooleanSupplier stop) {
    this.estimator = estimator;
    this.stop = stop;
  }

  @Override
  public CompletableFuture<Void> estimate(
      Batch batch, long seed, long firstEvaluation, Receiver receiver) {
    return await(
        batch.size(),
        receiver,
        counting -> estimator.estimate(batch, seed, firstEvaluation, counting));
  }

  @Override
  public CompletableFuture<Void> differentiate(Batch batch, Batch weights, Receiver receiver) {
    return await(
        batch.size(), receiver, counting -> estimator.differentiate(batch, weights, counting));
  }

  @Override
  public boolean isExact() {
    return estimator.isExact();
  }

  @Override
  public boolean canDifferentiate() {
    return estimator.canDifferentiate();
  }

  private CompletableFuture<Void> await(
      int size, Receiver receiver, Function<Receiver, CompletableFuture<Void>> call) {
    AtomicInteger done = new AtomicInteger();
    CompletableFuture<Void> work =
        call.apply(
            (first, members, values) -> {
              receiver.accept(first, members, values);
              done.addAndGet(members);
            });
    long start = System.nanoTime();
    double reportAt = FIRST_REPORT_SECONDS;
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
        double seconds = 1e-9 * (double) (System.nanoTime() - start);
        if (seconds > reportAt) {
          int count = done.get();
          LOG.info(
              "{} of this step's {} circuits are done after {} s{}.",
              count,
              size,
              Math.round(seconds),
              count == 0 ? "" : ", so it takes about " + Math.round(seconds * size / count) + " s");
          reportAt += Math.min(reportAt, LONGEST_SILENCE_SECONDS);
        }
      }
    }
    return work;
  }
}
