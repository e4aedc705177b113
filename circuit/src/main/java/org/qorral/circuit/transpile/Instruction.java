package org.qorral.circuit.transpile;

import java.util.List;
import org.qorral.circuit.Operation;

/** A step of a {@link NativeCircuit}, on its wires. */
public sealed interface Instruction {
  /** An rz, sx, x or ecr. */
  record Apply(Operation operation) implements Instruction {
    @Override
    public List<Integer> wires() {
      return operation.qubits();
    }
  }

  /** A wire waits for others. */
  record Delay(int wire, double nanoseconds) implements Instruction {
    @Override
    public List<Integer> wires() {
      return List.of(wire);
    }
  }

  List<Integer> wires();
}
