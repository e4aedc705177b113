package org.qorral.pce;

import java.util.List;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;

/**
 * The parametrised circuits. One-qubit and two-qubit layers alternate, and each counts as a layer.
 */
public enum Ansatz {
  /** The circuit of the paper's published runs, with their parameter order: bricks on a ring. */
  RING {
    @Override
    void addLayer(Circuit.Builder circuit, int qubits, int layer) {
      Axis axis = CYCLE.get((layer + 2) % 3);
      int shift = (layer + 1) / 2 - 1;
      if (layer % 2 == 1) {
        for (int j = 0; j < qubits / 2; j++) {
          circuit.add(
              Gate.pairRotation(axis),
              circuit.newParameter(),
              (shift + 2 * j) % qubits,
              (shift + 2 * j + 1) % qubits);
        }
        return;
      }
      int idle = layer > 0 && qubits % 2 == 1 ? Math.floorMod(shift - 1, qubits) : -1;
      for (int qubit = 0; qubit < qubits; qubit++) {
        if (qubit != idle) {
          circuit.add(Gate.rotation(axis), circuit.newParameter(), qubit);
        }
      }
    }
  },

  /**
   * The circuit of the paper's text: bricks on an open chain, which heavy-hex needs no SWAP for.
   */
  LINE {
    @Override
    void addLayer(Circuit.Builder circuit, int qubits, int layer) {
      Axis axis = CYCLE.get(layer / 2 % 3);
      if (layer % 2 == 1) {
        for (int qubit = layer / 2 % 2; qubit + 1 < qubits; qubit += 2) {
          circuit.add(Gate.pairRotation(axis), circuit.newParameter(), qubit, qubit + 1);
        }
        return;
      }
      for (int qubit = 0; qubit < qubits; qubit++) {
        circuit.add(Gate.rotation(axis), circuit.newParameter(), qubit);
      }
    }
  };

  private static final List<Axis> CYCLE = List.of(Axis.X, Axis.Y, Axis.Z);
  private static final int MAX_GATES = 500_000;

  abstract void addLayer(Circuit.Builder circuit, int qubits, int layer);

  /** The circuit, with one parameter per gate, in the order of the gates. */
  public Circuit circuit(int qubits, int layers) {
    if (layers < 1) {
      throw new InvalidInputException("`layers` must be at least 1, not " + layers);
    }
    long mostLayers = 4L * MAX_GATES / (3L * qubits + 2);
    if (layers > mostLayers) {
      throw new InvalidInputException(
          layers
              + " layers on "
              + qubits
              + " qubits exceed the limit of "
              + MAX_GATES
              + " gates; use `layers` "
              + mostLayers
              + " or fewer");
    }
    Circuit.Builder circuit = Circuit.builder(qubits);
    for (int layer = 0; layer < layers; layer++) {
      addLayer(circuit, qubits, layer);
    }
    return circuit.build();
  }
}
