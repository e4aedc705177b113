package org.qorral.circuit;

import java.util.List;
import java.util.Locale;

/** A gate applied to qubits. Controls come first, as in Qiskit. */
public record Operation(Gate gate, List<Integer> qubits, List<Angle> angles) {
  public Operation {
    qubits = List.copyOf(qubits);
    angles = List.copyOf(angles);
    if (qubits.size() != gate.qubits() || angles.size() != gate.angles()) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "gate %s takes %d qubit(s) and %d angle(s), not %d and %d",
              gate.label(),
              gate.qubits(),
              gate.angles(),
              qubits.size(),
              angles.size()));
    }
    for (int qubit : qubits) {
      if (qubits.indexOf(qubit) != qubits.lastIndexOf(qubit)) {
        throw new InvalidInputException(
            "gate " + gate.label() + " names qubit " + qubit + " twice");
      }
    }
  }

  public int qubit(int operand) {
    return qubits.get(operand);
  }

  /** The same unitary, up to a global phase, as rx, ry, rz, rxx, ryy and rzz gates. */
  public List<Operation> rotations() {
    Rewriter rewriter = new Rewriter(this);
    gate.rewrite(rewriter);
    return rewriter.result();
  }
}
