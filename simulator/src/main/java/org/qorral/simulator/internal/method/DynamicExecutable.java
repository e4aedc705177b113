package org.qorral.simulator.internal.method;

import org.qorral.circuit.Histogram;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.ThreadTeam;

/**
 * An experiment that measures, resets or branches before its end, as one method has compiled it.
 */
public interface DynamicExecutable {
  /** Runs one member. Without shots, the weights are probabilities. */
  Histogram run(double[] parameters, Sampling sampling, ThreadTeam workers);
}
