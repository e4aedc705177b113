package org.qorral.simulator.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Operation;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.io.Units;
import org.qorral.simulator.internal.kernels.ThreadTeam;

/** The checks that every program makes before it runs. */
public final class RequestChecks {
  /** Beyond this, a double no longer resolves an angle to 1e-8. */
  private static final double MAX_ANGLE = 1e7;

  private RequestChecks() {}

  public static InvalidInputException noGradients() {
    return new InvalidInputException(
        "only the statevector method has adjoint gradients; use the parameter shift");
  }

  /** Checks a call for correlators, and returns the array for its result. */
  public static double[] resultFor(Circuit circuit, Batch batch, List<Measurement> measurements) {
    if (batch.size() > 0 && batch.width() != circuit.parameters()) {
      throw new InvalidInputException(
          "the circuit has "
              + circuit.parameters()
              + " parameters, but a vector has "
              + batch.width());
    }
    double[] values = batch.array();
    int start = batch.start(0);
    for (int i = start, end = batch.start(batch.size()); i < end; i++) {
      if (!(Math.abs(values[i]) <= MAX_ANGLE)) {
        throw new InvalidInputException(
            String.format(
                Locale.ROOT,
                "parameter %d of vector %d is %s; an angle must be finite and at most 1e7 in size",
                (i - start) % batch.width(),
                (i - start) / batch.width(),
                values[i]));
      }
    }
    measurements.forEach(measurement -> measurement.requireWithin(circuit.qubits()));
    return new double[Math.multiplyExact(batch.size(), Measurement.totalSize(measurements))];
  }

  /**
   * Checks a call for gradients that takes {@code bytes} a thread, and returns the array for its
   * result.
   */
  public static double[] gradientsFor(
      Circuit circuit,
      Batch batch,
      List<Measurement> measurements,
      Batch weights,
      double bytes,
      ThreadTeam workers) {
    int strings = Measurement.totalSize(measurements);
    resultFor(circuit, batch, measurements);
    if (weights.size() != batch.size()
        || weights.width() != strings
        || !Arrays.stream(weights.array(), weights.start(0), weights.start(weights.size()))
            .allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "a gradient needs one finite weight for each of "
              + batch.size()
              + " vectors and "
              + strings
              + " strings");
    }
    if (bytes > Math.min((double) workers.memoryBytes(), 0x1p35)) {
      throw new InvalidInputException(
          "a gradient on "
              + circuit.qubits()
              + " qubits takes "
              + Units.bytes(bytes)
              + ", which does not fit this vQPU; use fewer qubits, or SPSA");
    }
    return new double[Math.multiplyExact(batch.size(), circuit.parameters())];
  }

  public static Operation inverse(Operation rotation) {
    return new Operation(
        rotation.gate(), rotation.qubits(), List.of(rotation.angles().get(0).times(-1)));
  }

  public static void checkCounts(
      Circuit circuit, double[] parameters, Basis basis, Sampling sampling) {
    resultFor(circuit, Batch.of(parameters), List.of(new Measurement(basis)));
    if (sampling.isExact()) {
      throw new InvalidInputException("counts need at least one shot");
    }
  }

  /** Checks what a method can tell from the circuit alone. */
  public static void checkCircuit(Circuit circuit, int maxQubits) {
    if (circuit.qubits() > maxQubits) {
      throw new InvalidInputException(
          "the circuit has "
              + circuit.qubits()
              + " qubits, and this method holds at most "
              + maxQubits);
    }
    for (Operation operation : circuit.operations()) {
      for (Angle angle : operation.angles()) {
        if (Math.abs(angle.offset()) > MAX_ANGLE || Math.abs(angle.scale()) > MAX_ANGLE) {
          throw new InvalidInputException(
              "gate "
                  + operation.gate().label()
                  + " has an angle above 1e7 in size; reduce it modulo 4 pi");
        }
      }
    }
  }
}
