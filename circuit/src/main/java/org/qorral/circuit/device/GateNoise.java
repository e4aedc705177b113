package org.qorral.circuit.device;

import java.util.List;

/**
 * What follows an ideal gate: first depolarising, then the relaxation of each operand.
 *
 * @param depolarising the lambda of rho → (1 - lambda) rho + lambda I / d, on all operands jointly
 */
public record GateNoise(double depolarising, List<Relaxation> relaxations) {
  public GateNoise {
    relaxations = List.copyOf(relaxations);
  }
}
