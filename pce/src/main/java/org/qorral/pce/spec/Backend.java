package org.qorral.pce.spec;

/** The kernels that a vQPU simulates with. */
public enum Backend {
  /** A GPU if there is one, and else {@link #CPU}. */
  AUTO,
  /** SIMD. */
  CPU,
  SCALAR,
  CUDA
}
