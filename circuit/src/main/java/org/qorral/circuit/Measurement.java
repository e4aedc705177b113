package org.qorral.circuit;

import java.util.List;

/** One basis, and the Pauli strings whose expectation values are read from its outcomes. */
public final class Measurement {
  private final Basis basis;
  private final long[] masks;

  /**
   * Each mask is one string: the product, over the qubits whose bits it has set, of their Pauli
   * matrices in {@code basis}.
   */
  public Measurement(Basis basis, long... masks) {
    this.basis = basis;
    this.masks = masks.clone();
  }

  public Basis basis() {
    return basis;
  }

  /** The number of strings. */
  public int size() {
    return masks.length;
  }

  public long mask(int string) {
    return masks[string];
  }

  /** The number of strings in all of {@code measurements}. */
  public static int totalSize(List<Measurement> measurements) {
    return measurements.stream().mapToInt(Measurement::size).sum();
  }

  /** Refuses a basis or string that names a qubit from {@code qubits} up. */
  public void requireWithin(int qubits) {
    long used = basis.xMask() | basis.yMask();
    for (long mask : masks) {
      used |= mask;
    }
    int highest = Long.SIZE - 1 - Long.numberOfLeadingZeros(used);
    if (highest >= qubits) {
      throw new InvalidInputException(
          "a measurement names qubit "
              + highest
              + ", but the circuit has "
              + qubits
              + ", numbered from 0");
    }
  }
}
