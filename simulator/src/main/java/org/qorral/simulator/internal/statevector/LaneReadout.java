package org.qorral.simulator.internal.statevector;

import java.util.List;
import java.util.function.Function;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.sampling.ShotSampler;

/** Turns outcome probabilities, one member a lane, into the correlators of one call. */
final class LaneReadout {
  private static final int ORIGIN = Scratch.ORIGIN;

  private final Kernels kernels;
  private final int outcomes;
  private final List<Measurement> measurements;
  private final Sampling sampling;
  private final double[] result;
  private final int strings;

  LaneReadout(
      Kernels kernels,
      int outcomes,
      List<Measurement> measurements,
      Sampling sampling,
      double[] result) {
    this.kernels = kernels;
    this.outcomes = outcomes;
    this.measurements = measurements;
    this.sampling = sampling;
    this.result = result;
    strings = Measurement.totalSize(measurements);
  }

  /** Fills the result for the member in each lane. It overwrites the probabilities. */
  void read(int[] members, Function<Basis, double[]> probabilities, ShotSampler sampler) {
    int lanes = kernels.lanes();
    int offset = 0;
    for (Measurement measurement : measurements) {
      double[] weights = probabilities.apply(measurement.basis());
      for (int lane = 0; lane < members.length && !sampling.isExact(); lane++) {
        sampler.sample(
            weights,
            ORIGIN + lane,
            lanes,
            outcomes,
            sampling.shots(),
            RandomStreams.forShots(sampling, members[lane], measurement.basis()));
      }
      // Entry s of the transform is the sum over outcomes with the sign of string s.
      kernels.walshHadamard(weights, outcomes);
      for (int lane = 0; lane < members.length; lane++) {
        double total = weights[ORIGIN + lane];
        for (int i = 0, at = offset + members[lane] * strings; i < measurement.size(); i++, at++) {
          result[at] = weights[ORIGIN + (int) measurement.mask(i) * lanes + lane] / total;
        }
      }
      offset += measurement.size();
    }
  }
}
