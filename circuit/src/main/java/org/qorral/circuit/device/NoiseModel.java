package org.qorral.circuit.device;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;

/** The noise of a device, put together as Qiskit Aer does it. Immutable. */
public final class NoiseModel {
  /** Which figures flip a measured bit. */
  public enum ReadoutForm {
    /** One for each direction, as in Aer's {@code from_backend_properties}. */
    ASYMMETRIC,
    /** One for both, as in Aer's {@code from_backend} and in CUNQA. */
    SYMMETRIC,
    NONE
  }

  private final Device device;
  private final boolean gateError;
  private final boolean relaxation;
  private final boolean idleRelaxation;
  private final ReadoutForm readout;
  private final double scale;

  private NoiseModel(
      Device device,
      boolean gateError,
      boolean relaxation,
      boolean idleRelaxation,
      ReadoutForm readout,
      double scale) {
    this.device = device;
    this.gateError = gateError;
    this.relaxation = relaxation;
    this.idleRelaxation = idleRelaxation;
    this.readout = readout;
    this.scale = scale;
  }

  /** Gate errors, relaxation during gates and asymmetric readout. Idle qubits stay as they are. */
  public static NoiseModel of(Device device) {
    return new NoiseModel(device, true, true, false, ReadoutForm.ASYMMETRIC, 1);
  }

  public NoiseModel withGateError(boolean on) {
    return new NoiseModel(device, on, relaxation, idleRelaxation, readout, scale);
  }

  /** Relaxation during gates. Without it, depolarising makes up a gate's whole error. */
  public NoiseModel withRelaxation(boolean on) {
    return new NoiseModel(device, gateError, on, idleRelaxation, readout, scale);
  }

  /** Relaxation of qubits that wait for others. */
  public NoiseModel withIdleRelaxation(boolean on) {
    return new NoiseModel(device, gateError, relaxation, on, readout, scale);
  }

  public NoiseModel withReadout(ReadoutForm form) {
    return new NoiseModel(device, gateError, relaxation, idleRelaxation, form, scale);
  }

  /** Multiplies gate errors, readout errors, 1/T1 and 1/T2. */
  public NoiseModel withScale(double factor) {
    if (!(factor >= 0 && factor <= 1e6)) {
      throw new InvalidInputException("`noise-scale` must be between 0 and 1e6, not " + factor);
    }
    return new NoiseModel(device, gateError, relaxation, idleRelaxation, readout, factor);
  }

  public boolean hasIdleRelaxation() {
    return idleRelaxation;
  }

  public Device device() {
    return device;
  }

  public GateNoise after(Gate gate, List<Integer> operands) {
    Calibration calibration = device.calibration(gate, operands);
    List<Relaxation> relaxations =
        operands.stream()
            .map(qubit -> relax(qubit, relaxation ? calibration.nanoseconds() : 0))
            .toList();

    double d = 1 << operands.size();
    double fidelity = Relaxation.fidelity(relaxations);
    // Depolarising adds only what relaxation leaves of the reported error.
    double rest =
        Math.min(gateError ? scale * calibration.error() : 0, d / (d + 1)) - (1 - fidelity);
    return new GateNoise(
        rest <= 0 ? 0 : Math.min(d * rest / Math.max(0, d * fidelity - 1), d * d / (d * d - 1)),
        relaxations);
  }

  public Relaxation whileIdle(int qubit, double nanoseconds) {
    return relax(qubit, idleRelaxation ? nanoseconds : 0);
  }

  private Relaxation relax(int qubit, double nanoseconds) {
    return Relaxation.of(device.qubits().get(qubit), scale * nanoseconds);
  }

  /** The flips of a qubit's measured bit, in the chosen form and scaled. */
  public Readout readout(int qubit) {
    Readout given = device.readout(qubit);
    boolean directed = readout == ReadoutForm.ASYMMETRIC;
    return new Readout(
        flip(given.error()),
        flip(directed ? given.oneForZero() : given.error()),
        flip(directed ? given.zeroForOne() : given.error()),
        given.nanoseconds());
  }

  /** Scaling stops at a half, beyond which more flips would carry more information again. */
  private double flip(double probability) {
    return readout == ReadoutForm.NONE
        ? 0
        : Math.min(scale * probability, Math.max(0.5, probability));
  }

  /** All that defines this model, as a JSON object. Equal models give equal text. */
  public String toJson() {
    ObjectNode json =
        Json.object()
            .put("device", device.name())
            .put("date", device.date())
            .put("calibration", device.fingerprint());
    json.put("gate_error", gateError)
        .put("relaxation", relaxation)
        .put("idle_relaxation", idleRelaxation);
    json.put("readout", readout.name().toLowerCase(Locale.ROOT)).set("scale", Json.number(scale));
    return json.toString();
  }
}
