package org.qorral.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Gates applied in order to |0...0⟩.
 *
 * @param parameters the length of the parameter vector that its angles refer to
 */
public record Circuit(int qubits, int parameters, List<Operation> operations) {
  public Circuit {
    if (qubits < 1) {
      throw new InvalidInputException("a circuit needs at least one qubit, not " + qubits);
    }
    if (parameters < 0) {
      throw new InvalidInputException("a circuit cannot have " + parameters + " parameters");
    }
    operations = List.copyOf(operations);
    for (int i = 0; i < operations.size(); i++) {
      Operation operation = operations.get(i);
      for (int qubit : operation.qubits()) {
        requireInRange(i, operation, "qubit", qubit, qubits);
      }
      for (Angle angle : operation.angles()) {
        if (!angle.isConstant()) {
          requireInRange(i, operation, "parameter", angle.parameter(), parameters);
        }
      }
    }
  }

  private static void requireInRange(
      int position, Operation operation, String what, int index, int count) {
    if (index < 0 || index >= count) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "operation %d (%s) uses %s %d, but the circuit has %d, numbered from 0",
              position,
              operation.gate().label(),
              what,
              index,
              count));
    }
  }

  public static Builder builder(int qubits) {
    return new Builder(qubits);
  }

  /** All operations as Pauli rotations: see {@link Operation#rotations()}. */
  public List<Operation> rotations() {
    return operations.stream().flatMap(operation -> operation.rotations().stream()).toList();
  }

  /** Collects gates. The circuit gets as many parameters as its angles refer to. */
  public static final class Builder {
    private final int qubits;
    private final List<Operation> operations = new ArrayList<>();
    private int parameters;

    private Builder(int qubits) {
      this.qubits = qubits;
    }

    public Builder add(Gate gate, int... operands) {
      return add(new Operation(gate, IntStream.of(operands).boxed().toList(), List.of()));
    }

    public Builder add(Gate gate, Angle angle, int... operands) {
      return add(new Operation(gate, IntStream.of(operands).boxed().toList(), List.of(angle)));
    }

    public Builder add(Operation operation) {
      operations.add(operation);
      for (Angle angle : operation.angles()) {
        parameters = Math.max(parameters, angle.parameter() + 1);
      }
      return this;
    }

    /** An angle that stands for a parameter not used so far. */
    public Angle newParameter() {
      return Angle.ofParameter(parameters++);
    }

    public Circuit build() {
      return new Circuit(qubits, parameters, operations);
    }
  }
}
