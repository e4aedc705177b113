package org.qorral.simulator.internal.kernels;

import java.util.List;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Axis;

/**
 * One sweep over the state: a rotation of a pair of qubits, then a rotation of each. The pair's
 * axis is the one before {@code axis} in the cycle X, Y, Z, as in both PCE ansätze. An unused place
 * has the angle zero.
 *
 * @param axis of the one-qubit rotations
 * @param angles of the pair, the first qubit and the second
 */
public record Pass(Axis axis, int first, int second, List<Angle> angles) {
  public static final int ROTATIONS = 3;

  public int mask() {
    return 1 << first | 1 << second;
  }
}
