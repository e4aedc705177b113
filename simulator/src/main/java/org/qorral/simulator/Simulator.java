package org.qorral.simulator;

import java.util.Optional;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.device.NoiseModel;

/** A way to run circuits. */
public interface Simulator {
  /** Names the kernel and its vector width. Results repeat bit for bit only under one name. */
  String kernel();

  /** The widest circuit that it can run in this much memory. */
  int maxQubits(long memoryBytes);

  /**
   * Prepares a circuit to run within {@code memoryBytes}. No state is allocated until it does.
   *
   * @throws InvalidInputException if it does not fit, or the options cannot be met
   */
  Program compile(Circuit circuit, CompileOptions options, long memoryBytes);

  /** With the default options, for this JVM's whole heap. */
  default Program compile(Circuit circuit) {
    return compile(circuit, CompileOptions.defaults(), Runtime.getRuntime().maxMemory());
  }

  /** A simulator on the same kernels that transpiles for a device and adds its noise. */
  Simulator withNoise(NoiseModel noise);

  default Optional<NoiseModel> noise() {
    return Optional.empty();
  }

  /** The SIMD state vector, or the scalar one, with a logged reason, where this JVM has no SIMD. */
  static Simulator stateVector() {
    return VectorSupport.kernels().<Simulator>map(SimdSimulator::new).orElseGet(Simulator::scalar);
  }

  /** The plain state vector, gate by gate: the reference that the fast one is tested against. */
  static Simulator scalar() {
    return new ScalarSimulator();
  }
}
