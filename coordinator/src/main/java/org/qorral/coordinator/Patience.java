package org.qorral.coordinator;

import java.time.Duration;

/**
 * The earlier name of {@link RetryPolicy}.
 *
 * @deprecated Use {@link RetryPolicy}.
 */
@Deprecated
public record Patience(Duration heartbeat, Duration silence, Duration outage) {
  public static final Patience DEFAULT =
      new Patience(
          RetryPolicy.DEFAULT.heartbeat(),
          RetryPolicy.DEFAULT.silence(),
          RetryPolicy.DEFAULT.outage());

  RetryPolicy toRetryPolicy() {
    return new RetryPolicy(heartbeat, silence, outage);
  }
}
