package org.qorral.coordinator.internal.workers;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/** Runs actions in the order of their times, without waiting. */
final class VirtualClock {
  private record Event(double time, long order, Runnable action) {}

  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingDouble(Event::time).thenComparingLong(Event::order));
  private long order;
  private double now;

  double now() {
    return now;
  }

  void at(double time, Runnable action) {
    events.add(new Event(Math.max(now, time), order++, action));
  }

  void every(double period, Runnable action) {
    at(
        now + period,
        () -> {
          action.run();
          every(period, action);
        });
  }

  /** Returns whether the condition came true before the time limit. */
  boolean runUntil(BooleanSupplier done, double limit) {
    while (!done.getAsBoolean() && now < limit) {
      Event next = events.remove();
      now = next.time();
      next.action().run();
    }
    return done.getAsBoolean();
  }
}
