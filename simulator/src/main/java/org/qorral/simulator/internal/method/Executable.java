package org.qorral.simulator.internal.method;

import java.util.List;
import java.util.SortedMap;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.ThreadTeam;

/**
 * A circuit as one method has compiled it. It keeps the promises of the public {@code Program},
 * which passes each call on to it.
 */
public interface Executable {
  Compilation compilation();

  double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, ThreadTeam workers);

  /** A method that has no states to share keeps nothing. */
  default CachedExecutable prefixCache(long bytes) {
    return (firstKey, parents, trials, measurements, sampling, workers) ->
        correlators(trials, measurements, sampling, workers);
  }

  default double[] gradients(
      Batch batch, List<Measurement> measurements, Batch weights, ThreadTeam workers) {
    throw RequestChecks.noGradients();
  }

  SortedMap<Long, Long> counts(
      double[] parameters, Basis basis, Sampling sampling, ThreadTeam workers);
}
