package org.qorral.simulator.internal.statevector;

import java.util.List;
import java.util.SortedMap;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Operation;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.ScalarState;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.kernels.Walsh;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.RequestChecks;

/** The reference state vector: one member after another, one gate after another. */
record ScalarProgram(Circuit circuit, double bytes) implements Executable {
  @Override
  public Compilation compilation() {
    return Compilation.IDEAL;
  }

  @Override
  public double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, ThreadTeam workers) {
    double[] result = RequestChecks.resultFor(circuit, batch, measurements);
    int strings = Measurement.totalSize(measurements);
    int outcomes = 1 << circuit.qubits();
    workers.prepareFor(List.of(ScalarProgram.class, outcomes));
    workers.forEach(
        batch.size(),
        bytes,
        (member, scratch) -> {
          ScalarState state = run(batch, member, scratch);
          int at = member * strings;
          for (Measurement measurement : measurements) {
            double[] weights = probabilities(state, measurement.basis(), scratch);
            if (!sampling.isExact()) {
              scratch
                  .sampler()
                  .sample(
                      weights,
                      Scratch.ORIGIN,
                      1,
                      outcomes,
                      sampling.shots(),
                      RandomStreams.forShots(sampling, member, measurement.basis()));
            }
            Walsh.transform(weights, outcomes);
            for (int i = 0; i < measurement.size(); i++) {
              result[at++] =
                  weights[Scratch.ORIGIN + (int) measurement.mask(i)] / weights[Scratch.ORIGIN];
            }
          }
        });
    return result;
  }

  @Override
  public double[] gradients(
      Batch batch, List<Measurement> measurements, Batch weights, ThreadTeam workers) {
    return ScalarAdjoint.gradients(circuit, batch, measurements, weights, workers);
  }

  @Override
  public SortedMap<Long, Long> counts(
      double[] parameters, Basis basis, Sampling sampling, ThreadTeam workers) {
    RequestChecks.checkCounts(circuit, parameters, basis, sampling);
    workers.prepareFor(this);
    Scratch scratch = workers.shared();
    double[] weights = probabilities(run(Batch.of(parameters), 0, scratch), basis, scratch);
    return scratch
        .sampler()
        .counts(
            weights,
            Scratch.ORIGIN,
            1,
            1 << circuit.qubits(),
            sampling.shots(),
            RandomStreams.forShots(sampling, 0, basis));
  }

  private ScalarState run(Batch batch, int member, Scratch scratch) {
    ScalarState state = fresh(Scratch.Use.STATE, scratch);
    for (Operation operation : circuit.operations()) {
      state.apply(operation, batch.array(), batch.start(member));
    }
    return state;
  }

  private double[] probabilities(ScalarState state, Basis basis, Scratch scratch) {
    ScalarState rotated = fresh(Scratch.Use.ROTATED, scratch);
    rotated.copyFrom(state);
    basis.change().forEach(operation -> rotated.apply(operation, new double[0], 0));
    double[] weights = scratch.get(Scratch.Use.OUTCOMES, 1 << circuit.qubits());
    rotated.probabilities(weights);
    return weights;
  }

  private ScalarState fresh(Scratch.Use use, Scratch scratch) {
    return new ScalarState(circuit.qubits(), scratch.get(use, 2 << circuit.qubits()));
  }
}
