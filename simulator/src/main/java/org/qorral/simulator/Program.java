package org.qorral.simulator;

import java.util.List;
import java.util.SortedMap;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.method.RequestChecks;

/**
 * A compiled circuit. Many threads may run it at once, each with {@link Workers} of its own. A
 * member's result depends neither on the rest of its batch nor on the number of threads.
 */
public interface Program {
  /** How it runs the circuit. */
  default Compilation compilation() {
    return Compilation.IDEAL;
  }

  /**
   * Expectation values, exact or from shots.
   *
   * @return for each member in turn, one value per string of {@code measurements}, in their order
   * @throws InvalidInputException if the batch or a measurement does not fit the circuit
   */
  double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, Workers workers);

  /**
   * For each member, the exact gradient of a weighted sum of the strings' expectation values.
   *
   * @param weights for each member, one per string
   * @throws InvalidInputException unless the method is the state vector
   */
  default double[] gradients(
      Batch batch, List<Measurement> measurements, Batch weights, Workers workers) {
    throw RequestChecks.noGradients();
  }

  /**
   * Measures every qubit in {@code basis}.
   *
   * @return how often each outcome occurred; qubit q is bit q
   */
  SortedMap<Long, Long> counts(
      double[] parameters, Basis basis, Sampling sampling, Workers workers);

  /** A cache of at most {@code bytes}. A method that has no states to share keeps nothing. */
  default PrefixCache prefixCache(long bytes) {
    return (firstKey, parents, trials, measurements, sampling, workers) ->
        correlators(trials, measurements, sampling, workers);
  }
}
