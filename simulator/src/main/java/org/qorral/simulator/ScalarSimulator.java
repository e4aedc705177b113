package org.qorral.simulator;

import java.util.List;
import java.util.SortedMap;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Bonds;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Operation;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.NoiseModel;

/** The reference state vector: one member after another, one gate after another. */
final class ScalarSimulator implements Simulator {
  /** A Java array holds fewer than 2^31 numbers. */
  static final int MAX_QUBITS = 29;

  /** The state, its copy in another basis, and the probabilities. */
  static final double BYTES_PER_AMPLITUDE = 5 * Double.BYTES;

  @Override
  public String kernel() {
    return "scalar";
  }

  @Override
  public int maxQubits(long memoryBytes) {
    return Math.max(
        0, Math.min(MAX_QUBITS, Math.getExponent((double) memoryBytes / BYTES_PER_AMPLITUDE)));
  }

  @Override
  public Simulator withNoise(NoiseModel noise) {
    return new DeviceSimulator(this, new ScalarMatrixKernels(), noise);
  }

  @Override
  public Program compile(Circuit circuit, CompileOptions options, long memoryBytes) {
    Requests.checkIdeal(options);
    if (Bonds.callForMps(circuit, options, maxQubits(memoryBytes))) {
      return new MpsProgram(circuit, options, memoryBytes);
    }
    Requests.checkCircuit(circuit, maxQubits(memoryBytes));
    return new Compiled(circuit, Math.scalb(BYTES_PER_AMPLITUDE, circuit.qubits()));
  }

  private record Compiled(Circuit circuit, double bytes) implements Program {
    @Override
    public double[] correlators(
        Batch batch, List<Measurement> measurements, Sampling sampling, Workers workers) {
      double[] result = Requests.resultFor(circuit, batch, measurements);
      int strings = Measurement.totalSize(measurements);
      int outcomes = 1 << circuit.qubits();
      workers.prepareFor(List.of(Compiled.class, outcomes));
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
        Batch batch, List<Measurement> measurements, Batch weights, Workers workers) {
      return ScalarAdjoint.gradients(circuit, batch, measurements, weights, workers);
    }

    @Override
    public SortedMap<Long, Long> counts(
        double[] parameters, Basis basis, Sampling sampling, Workers workers) {
      Requests.checkCounts(circuit, parameters, basis, sampling);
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
}
