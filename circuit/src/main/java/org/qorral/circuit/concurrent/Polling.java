package org.qorral.circuit.concurrent;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Waits for a condition that another process makes true, by testing it at growing intervals. */
public final class Polling {
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(500);

  private Polling() {}

  /** Returns whether the condition came true within {@code limit}. */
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
