package org.qorral.simulator;

import java.util.List;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;

/**
 * Evaluates circuits that are small changes of others. A trial's circuit equals its parent's up to
 * the first angle that differs, so the cache may start from a state that it kept for that parent.
 * The results are those of {@link Program#correlators} to the last bit, whatever it holds.
 *
 * <p>It serves one call at a time.
 */
@FunctionalInterface
public interface PrefixCache {
  /**
   * As {@link Program#correlators} of the {@code trials}.
   *
   * @param firstKey member i is filed under {@code firstKey + i}. The cache checks that what it
   *     holds under a key belongs to the parent given now.
   */
  double[] correlators(
      int firstKey,
      Batch parents,
      Batch trials,
      List<Measurement> measurements,
      Sampling sampling,
      Workers workers);
}
