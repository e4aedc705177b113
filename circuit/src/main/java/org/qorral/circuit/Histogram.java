package org.qorral.circuit;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What an {@link Experiment} left in its bits.
 *
 * @param weights by bit string, with bit 0 rightmost: counts, or probabilities if there were no
 *     shots
 * @param discardedWeight the share of the state's squared norm that a bond limit cut away
 */
public record Histogram(
    SortedMap<String, Double> weights, Compilation compilation, double discardedWeight) {
  public Histogram {
    weights = Collections.unmodifiableSortedMap(new TreeMap<>(weights));
  }
}
