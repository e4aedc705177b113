package org.qorral.coordinator;

import java.time.Duration;

/**
 * How long a pool waits before it gives up on a vQPU, or on all of them.
 *
 * @param heartbeat the time between two pings of a vQPU; a pool of more than 10 takes longer in
 *     proportion
 * @param silence a vQPU that leaves a ping unanswered this long is down, until it answers again
 * @param outage with every vQPU down for this long, the work fails
 */
public record RetryPolicy(Duration heartbeat, Duration silence, Duration outage) {
  public static final RetryPolicy DEFAULT =
      new RetryPolicy(Duration.ofSeconds(1), Duration.ofSeconds(10), Duration.ofSeconds(15));
}
