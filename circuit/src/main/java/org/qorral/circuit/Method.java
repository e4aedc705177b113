package org.qorral.circuit;

import java.util.Locale;

/** How a vQPU simulates a circuit. */
public enum Method {
  /** The state vector without a device; with one, the cheaper of the two noisy methods that fit. */
  AUTO,
  /** Exact and free of noise, even on a vQPU that has a device. */
  STATEVECTOR,
  /** Exact with noise: the density matrix, as 4^n Pauli coefficients. */
  DENSITY,
  /** Noise by sampling: one state vector for each random sequence of errors. */
  TRAJECTORIES;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
