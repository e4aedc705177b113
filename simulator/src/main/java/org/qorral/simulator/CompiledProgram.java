package org.qorral.simulator;

import java.util.List;
import java.util.SortedMap;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.method.CachedExecutable;
import org.qorral.simulator.internal.method.Executable;

/** Adapts what a method has compiled to the public {@link Program}. */
record CompiledProgram(Executable executable, Compilation compilation) implements Program {
  @Override
  public double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, Workers workers) {
    return executable.correlators(batch, measurements, sampling, workers.team());
  }

  @Override
  public PrefixCache prefixCache(long bytes) {
    CachedExecutable cache = executable.prefixCache(bytes);
    return (firstKey, parents, trials, measurements, sampling, workers) ->
        cache.correlators(firstKey, parents, trials, measurements, sampling, workers.team());
  }

  @Override
  public double[] gradients(
      Batch batch, List<Measurement> measurements, Batch weights, Workers workers) {
    return executable.gradients(batch, measurements, weights, workers.team());
  }

  @Override
  public SortedMap<Long, Long> counts(
      double[] parameters, Basis basis, Sampling sampling, Workers workers) {
    return executable.counts(parameters, basis, sampling, workers.team());
  }
}
