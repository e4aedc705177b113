package org.qorral.pce.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.io.Json;
import org.qorral.pce.spec.Precision;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

/**
 * What a plan must know of the vQPUs that will run it.
 *
 * @param maxQubits the widest state vector that they hold
 * @param noiseJson their device and noise model as a JSON object, or empty if they are ideal
 */
public record Hardware(int vqpus, int maxQubits, Optional<String> noiseJson, Precision precision) {
  /** Whether the kernel of this name computes in single precision. */
  public static Precision precisionOf(String kernel) {
    return kernel.endsWith("-single") ? Precision.SINGLE : Precision.DOUBLE;
  }

  /** A noise model without its device's name and date, which change no number. */
  public static Optional<JsonNode> noiseIdentity(Optional<String> noiseJson) {
    return noiseJson.map(
        json ->
            ((ObjectNode) Json.parse(json, "a vQPU's noise model"))
                .remove(List.of("device", "date")));
  }

  public boolean isNoisy() {
    return noiseJson.isPresent();
  }

  /** Whether these vQPUs give the numbers of that noise model, or of none. */
  public boolean simulates(Optional<NoiseModel> noise) {
    return noiseIdentity(noiseJson).equals(noiseIdentity(noise.map(NoiseModel::toJson)));
  }

  /** Refuses a spec that asks for another device than theirs, or for a method that ignores it. */
  public void requireSuitable(RunSpec spec, Optional<NoiseModel> wanted) {
    if (wanted.isPresent() && !simulates(wanted)) {
      throw new InvalidInputException(
          "the settings ask for "
              + wanted.get().toJson()
              + ", but the vQPUs simulate "
              + noiseJson.orElse("no device")
              + "; the device belongs to the vQPUs, so leave out `device` or start others");
    }
    Method method = spec.get(Settings.METHOD);
    if (isNoisy() && (method == Method.STATEVECTOR || method == Method.MPS)) {
      throw new InvalidInputException(
          "`method` "
              + method.label()
              + " would ignore the device's noise; use auto, density or trajectories");
    }
  }
}
