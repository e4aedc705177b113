package org.qorral.circuit.transpile;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qorral.circuit.Basis;

/**
 * A circuit in a device's native gates, on just the qubits that it uses, which are its wires. Wire
 * j ends up holding qubit j of the source; any further wires served routing and are not measured.
 *
 * @param physical the device's qubit for each wire
 * @param layout the device's qubit on which each qubit of the source starts
 * @param body all up to each wire's last two-qubit gate, which is the same in every basis
 * @param endings the one-qubit gates that remain, for each basis
 */
public record NativeCircuit(
    List<Integer> physical,
    List<Integer> layout,
    int swaps,
    List<Instruction> body,
    Function<Basis, List<Instruction>> endings) {
  /** The number of the device's qubits in use. */
  public int wires() {
    return physical.size();
  }

  /** The number of the source's qubits, which end on the first wires. */
  public int measured() {
    return layout.size();
  }

  /** The gates that follow the body before a measurement in {@code basis}. */
  public List<Instruction> ending(Basis basis) {
    return endings.apply(basis);
  }

  /** Everything before a measurement in {@code basis}. */
  public List<Instruction> instructions(Basis basis) {
    return Stream.concat(body.stream(), ending(basis).stream()).toList();
  }

  /** The device's qubit for each of these wires. */
  public List<Integer> onDevice(List<Integer> wires) {
    return wires.stream().map(physical::get).toList();
  }
}
