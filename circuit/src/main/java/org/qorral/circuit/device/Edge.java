package org.qorral.circuit.device;

/** A pair of qubits on which ECR runs, in this direction only. */
public record Edge(int control, int target, Calibration ecr) {
  /**
   * IBM lists a broken edge with error 1. From a half up, a gate leaves next to nothing of a state.
   */
  public boolean isDead() {
    return ecr.error() >= 0.5;
  }
}
