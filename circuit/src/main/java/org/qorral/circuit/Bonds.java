package org.qorral.circuit;

import java.util.Collections;
import java.util.stream.IntStream;

/** How entangled a circuit can become, told from its gates alone. */
public final class Bonds {
  /** Up to here an exact evaluation takes seconds. */
  private static final int MOST_FOR_AUTO = 128;

  private Bonds() {}

  /** Whether an exact matrix product state of this circuit takes seconds at most. */
  public static boolean staySmall(Circuit circuit) {
    return circuit.qubits() <= Basis.MAX_QUBITS && bound(circuit) <= MOST_FOR_AUTO;
  }

  /**
   * No bond exceeds this. A pair rotation at most doubles those that it crosses, and none is more
   * than twice its neighbour.
   */
  public static double bound(Circuit circuit) {
    int[] logs = new int[circuit.qubits() + 1];
    for (Operation rotation : circuit.rotations()) {
      int low = Collections.min(rotation.qubits());
      int high = Collections.max(rotation.qubits());
      for (int cut = low + 1; cut <= high; cut++) {
        logs[cut] = Math.min(logs[cut], logs[cut - 1]) + 1;
      }
      for (int cut = high; cut > low; cut--) {
        logs[cut] = Math.min(logs[cut], logs[cut + 1] + 1);
      }
    }
    return Math.scalb(1.0, IntStream.of(logs).max().orElseThrow());
  }
}
