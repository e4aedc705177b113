package org.qorral.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.internal.RandomStreams;

/** Large states, one member at a time, with the lanes and the threads along the state. */
final class LargeStateProgram implements Program {
  private static final int ORIGIN = Scratch.ORIGIN;

  /** Up to here a thread takes whole members, which spares it a barrier after every stage. */
  private static final int MAX_QUBITS_PER_THREAD = 19;

  private final Kernels kernels;
  private final Circuit circuit;
  private final double bytes;
  private final int outcomes;
  private final List<Stage> stages;
  private final Adjoint adjoint;
  private final BasisCache<List<Stage>> changes;

  LargeStateProgram(Kernels kernels, Circuit circuit, int maxActive, double bytes) {
    this.kernels = kernels;
    this.circuit = circuit;
    this.bytes = bytes;
    int qubits = circuit.qubits();
    outcomes = 1 << qubits;
    List<Pass> passes = Fuser.fuse(circuit);
    stages = Stage.plan(kernels, qubits, maxActive, passes);
    adjoint = new Adjoint(kernels, circuit, new Sweep(kernels, passes));
    changes =
        new BasisCache<>(
            basis -> Stage.plan(kernels, qubits, maxActive, Fuser.fuse(basis.change())));
  }

  @Override
  public double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, Workers workers) {
    double[] result = Requests.resultFor(circuit, batch, measurements);
    int strings = Measurement.totalSize(measurements);
    workers.forEachMember(
        List.of(LargeStateProgram.class, outcomes),
        batch.size(),
        circuit.qubits() <= MAX_QUBITS_PER_THREAD,
        bytes,
        (member, team) -> {
          run(batch.slice(member, 1), team);
          int at = member * strings;
          for (Measurement measurement : measurements) {
            read(measurement, sampling.skip(member), team, result, at);
            at += measurement.size();
          }
        });
    return result;
  }

  @Override
  public double[] gradients(
      Batch batch, List<Measurement> measurements, Batch weights, Workers workers) {
    return adjoint.gradients(batch, measurements, weights, workers);
  }

  @Override
  public SortedMap<Long, Long> counts(
      double[] parameters, Basis basis, Sampling sampling, Workers workers) {
    Requests.checkCounts(circuit, parameters, basis, sampling);
    workers.prepareFor(this);
    run(Batch.of(parameters), workers);
    return workers
        .shared()
        .sampler()
        .counts(
            probabilities(basis, workers),
            ORIGIN,
            1,
            outcomes,
            sampling.shots(),
            RandomStreams.forShots(sampling, 0, basis));
  }

  private void run(Batch member, Workers workers) {
    double[] state = workers.shared().get(Scratch.Use.STATE, 2 * outcomes);
    Arrays.fill(state, 0);
    state[ORIGIN] = 1;
    for (Stage stage : stages) {
      stage.run(member, state, state, workers);
    }
  }

  private double[] probabilities(Basis basis, Workers workers) {
    Scratch scratch = workers.shared();
    double[] state = scratch.get(Scratch.Use.STATE, 2 * outcomes);
    for (Stage stage : changes.get(basis)) {
      double[] rotated = scratch.get(Scratch.Use.ROTATED, 2 * outcomes);
      stage.run(Batch.of(new double[0]), state, rotated, workers);
      state = rotated;
    }
    double[] weights = scratch.get(Scratch.Use.OUTCOMES, outcomes);
    kernels.probabilities(
        state, outcomes / kernels.lanes(), Sweep.unitScale(kernels, scratch), weights);
    return weights;
  }

  private void read(
      Measurement measurement, Sampling sampling, Workers workers, double[] result, int at) {
    double[] weights = probabilities(measurement.basis(), workers);
    if (!sampling.isExact()) {
      workers
          .shared()
          .sampler()
          .sample(
              weights,
              ORIGIN,
              1,
              outcomes,
              sampling.shots(),
              RandomStreams.forShots(sampling, 0, measurement.basis()));
    }
    kernels.walshHadamard(weights, outcomes / kernels.lanes());
    double total = signedSum(weights, 0);
    for (int i = 0; i < measurement.size(); i++) {
      result[at + i] = signedSum(weights, (int) measurement.mask(i)) / total;
    }
  }

  /** Finishes the transform over the lane qubits, for one string. */
  private double signedSum(double[] transformed, int mask) {
    int lanes = kernels.lanes();
    double sum = 0;
    for (int lane = 0; lane < lanes; lane++) {
      double value = transformed[ORIGIN + (mask & -lanes) + lane];
      sum += Integer.bitCount(lane & mask) % 2 == 0 ? value : -value;
    }
    return sum;
  }
}
