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
    int offset = 0;
    for (Measurement measurement : measurements) {
      double[] weights = probabilities.apply(measurement.basis());
      if (!sampling.isExact()) {
        sample(weights, members, measurement.basis(), sampler);
      }
      // Entry s of the transform is the sum over outcomes with the sign of string s.
      kernels.walshHadamard(weights, outcomes);
      for (int lane = 0; lane < members.length; lane++) {
        store(weights, ORIGIN + lane, measurement, members[lane] * strings + offset);
      }
      offset += measurement.size();
    }
  }

  private void sample(double[] weights, int[] members, Basis basis, ShotSampler sampler) {
    for (int lane = 0; lane < members.length; lane++) {
      sampler.sample(
          weights,
          ORIGIN + lane,
          kernels.lanes(),
          outcomes,
          sampling.shots(),
          RandomStreams.forShots(sampling, members[lane], basis));
    }
  }

  private void store(double[] sums, int start, Measurement measurement, int at) {
    int lanes = kernels.lanes();
    double total = sums[start];
    for (int i = 0; i < measurement.size(); i++) {
      result[at + i] = sums[start + (int) measurement.mask(i) * lanes] / total;
    }
  }
}
