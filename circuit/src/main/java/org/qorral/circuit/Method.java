package org.qorral.circuit;

import java.util.Locale;

/** How a vQPU simulates a circuit. */
public enum Method {
  /**
   * The state vector without a device, or MPS if that is too wide and shallow; with one, the
   * cheaper of the two noisy methods that fit.
   */
  AUTO,
  /** Exact and free of noise, even on a vQPU that has a device. */
  STATEVECTOR,
  /** Exact with noise: the density matrix, as 4^n Pauli coefficients. */
  DENSITY,
  /** Noise by sampling: one state vector for each random sequence of errors. */
  TRAJECTORIES,
  /** Free of noise, as a matrix product state: for wide, shallow circuits. */
  MPS;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
