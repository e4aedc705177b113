package org.qorral.simulator.internal.method;

import java.util.List;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.ThreadTeam;

/** Keeps the promises of the public {@code PrefixCache}, which passes each call on to it. */
public interface CachedExecutable {
  double[] correlators(
      int firstKey,
      Batch parents,
      Batch trials,
      List<Measurement> measurements,
      Sampling sampling,
      ThreadTeam workers);
}
