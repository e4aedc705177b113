package org.qorral.pce.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.qorral.circuit.concurrent.Futures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * When a run must stop waiting for its estimator: at its time limit, or as soon as it is told to.
 */
public final class Deadline {
  private static final Logger LOG = LoggerFactory.getLogger(Deadline.class);
  private static final long POLL_MILLIS = 50;
  private static final double FIRST_REPORT_SECONDS = 15;
  private static final double LONGEST_SILENCE_SECONDS = 600;

  private final BooleanSupplier stopped;
  private double limitSeconds;
  private long startNanos = System.nanoTime();

  public Deadline(double limitSeconds, BooleanSupplier stopped) {
    this.limitSeconds = limitSeconds;
    this.stopped = stopped;
  }

  public double secondsUsed() {
    return 1e-9 * (double) (System.nanoTime() - startNanos);
  }

  public double secondsLeft() {
    return limitSeconds - secondsUsed();
  }

  /** Continues the clock of a saved run. */
  public void setSecondsUsed(double seconds) {
    startNanos = System.nanoTime() - (long) (1e9 * seconds);
  }

  /** From now on, only a request to stop ends a wait. */
  public void removeLimit() {
    limitSeconds = Double.POSITIVE_INFINITY;
  }

  /**
   * Waits for a batch of {@code size} circuits, and says how far it is if that takes long.
   *
   * @throws CancellationException after cancelling the work, if the deadline comes first
   */
  void await(CompletableFuture<Void> work, int size, AtomicInteger done) {
    long start = System.nanoTime();
    double reportAt = FIRST_REPORT_SECONDS;
    while (!work.isDone()) {
      if (stopped.getAsBoolean() || secondsLeft() <= 0) {
        work.cancel(false);
      }
      try {
        work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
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
    Futures.await(work);
  }
}
