package org.qorral.slurm;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Polling, for things that other processes bring about. */
public final class Waiting {
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(500);

  private Waiting() {}

  /** Whether the condition came true in time. */
  public static boolean until(Duration limit, BooleanSupplier condition) {
    long start = System.nanoTime();
    for (long pause = 20;
        !condition.getAsBoolean();
        pause = Math.min(pause + 20, LONGEST_PAUSE.toMillis())) {
      if (Duration.ofNanos(System.nanoTime() - start).compareTo(limit) >= 0) {
        return false;
      }
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
    }
    return true;
  }
}
