package org.qorral.circuit;

import java.util.ArrayList;
import java.util.List;

/**
 * The axis along which each qubit is measured: X for the bits of {@code xMask}, Y for those of
 * {@code yMask}, and Z for the rest.
 */
public record Basis(long xMask, long yMask) {
  /** The most qubits that a mask can name. */
  public static final int MAX_QUBITS = Long.SIZE - 1;

  /** The computational basis. */
  public static final Basis Z = new Basis(0, 0);

  public Basis {
    if ((xMask & yMask) != 0) {
      throw new InvalidInputException(
          "qubit "
              + Long.numberOfTrailingZeros(xMask & yMask)
              + " cannot be measured in both X and Y");
    }
  }

  /** Every one of {@code qubits} qubits along one axis. */
  public static Basis of(Axis axis, int qubits) {
    if (qubits < 1 || qubits > MAX_QUBITS) {
      throw new InvalidInputException("a basis has 1 to " + MAX_QUBITS + " qubits, not " + qubits);
    }
    long all = (1L << qubits) - 1;
    return new Basis(axis == Axis.X ? all : 0, axis == Axis.Y ? all : 0);
  }

  public Axis axis(int qubit) {
    if ((xMask >>> qubit & 1) != 0) {
      return Axis.X;
    }
    return (yMask >>> qubit & 1) != 0 ? Axis.Y : Axis.Z;
  }

  /** The rotations after which a measurement along Z is one in this basis. */
  public List<Operation> change() {
    List<Operation> change = new ArrayList<>();
    for (long rest = xMask | yMask; rest != 0; rest &= rest - 1) {
      int qubit = Long.numberOfTrailingZeros(rest);
      change.add(
          axis(qubit) == Axis.X
              ? new Operation(Gate.RY, List.of(qubit), List.of(Angle.constant(-Math.PI / 2)))
              : new Operation(Gate.RX, List.of(qubit), List.of(Angle.constant(Math.PI / 2))));
    }
    return change;
  }
}
