package org.qorral.worker;

import java.util.List;
import java.util.Optional;
import org.qorral.circuit.Batch;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Histogram;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.qasm.QasmCircuit;
import org.qorral.client.Registry;
import org.qorral.pce.run.Hardware;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.run.Unused;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The outcomes of a user's own circuit.
 *
 * @param noiseJson the noise model that it ran under, if any
 */
public record CircuitRun(Histogram histogram, Sampling sampling, Optional<String> noiseJson) {
  private static final Logger LOG = LoggerFactory.getLogger(CircuitRun.class);

  /**
   * Runs it on the vQPUs of a spec. Without {@link Settings#SHOTS}, the weights are probabilities.
   */
  public static CircuitRun of(QasmCircuit circuit, RunSpec spec, Registry registry) {
    Sampling sampling = Sampling.of(spec.find(Settings.SHOTS).orElse(0L), Inputs.seed(spec));
    try (Cluster cluster = Cluster.forOneCircuit(spec, registry)) {
      Hardware hardware = cluster.hardware();
      if (hardware.isNoisy() && circuit.firstDelay().isPresent()) {
        throw new InvalidInputException(
            circuit.firstDelay().get()
                + ": 'delay' is not supported on a device; remove it, and use `idle-relaxation`");
      }
      CompileOptions options = laidOut(Inputs.options(spec), circuit, hardware.isNoisy());
      Histogram histogram =
          cluster
              .pool()
              .sample(circuit.experiment(), Batch.of(new double[0]), options, sampling)
              .get(0);
      histogram.compilation().warnings().forEach(warning -> LOG.warn("{}", warning));
      Unused.on(hardware, spec)
          .atWidth(circuit.experiment().qubits())
          .when(
              sampling.isExact() && histogram.compilation().method() != Method.TRAJECTORIES,
              "on exact values",
              Settings.SEED)
          .when(
              spec.find(Settings.VQPUS).orElse(1) > 1,
              "beyond 1, since one vQPU runs the circuit",
              Settings.VQPUS)
          .warn();
      return new CircuitRun(histogram, sampling, hardware.noiseJson());
    }
  }

  /** A layout is given for the declared qubits, and the vQPU sees only those in use. */
  private static CompileOptions laidOut(
      CompileOptions options, QasmCircuit circuit, boolean noisy) {
    List<Integer> layout = options.layout();
    if (layout.isEmpty()) {
      return noisy && circuit.declaredQubits() == 0
          ? options.withLayout(circuit.origins())
          : options;
    }
    if (layout.size() != circuit.declaredQubits()) {
      throw new InvalidInputException(
          circuit.declaredQubits() == 0
              ? "the circuit names physical qubits itself; leave out `layout`"
              : "`layout` must list the circuit's "
                  + circuit.declaredQubits()
                  + " qubits, not "
                  + layout.size());
    }
    return options.withLayout(circuit.origins().stream().map(layout::get).toList());
  }
}
