package org.qorral.simulator;

import org.qorral.circuit.Circuit;

/** A way to run circuits. */
public interface Simulator {
  /** Names the kernel and its vector width. Results repeat bit for bit only under one name. */
  String kernel();

  /** The widest circuit that it can run in this much memory. */
  int maxQubits(long memoryBytes);

  /** Prepares a circuit. No state is allocated until the program runs. */
  Program compile(Circuit circuit);

  /** The SIMD state vector, or the scalar one, with a logged reason, where this JVM has no SIMD. */
  static Simulator stateVector() {
    return VectorSupport.kernels().<Simulator>map(SimdSimulator::new).orElseGet(Simulator::scalar);
  }

  /** The plain state vector, gate by gate: the reference that the fast one is tested against. */
  static Simulator scalar() {
    return new ScalarSimulator();
  }
}
