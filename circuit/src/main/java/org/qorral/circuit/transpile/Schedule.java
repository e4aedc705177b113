package org.qorral.circuit.transpile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.qorral.circuit.Operation;
import org.qorral.circuit.device.Device;

/** Times gates as late as possible, as Qiskit does by default, and writes out the waits. */
final class Schedule {
  private Schedule() {}

  /**
   * The gates with delays between them, so that all wires end together.
   *
   * @param fromStart whether a wire also waits before its first gate; in |0⟩ that changes nothing
   */
  static List<Instruction> of(
      List<Operation> gates, Device device, List<Integer> physical, boolean fromStart) {
    List<Instruction> backwards = new ArrayList<>();
    double[] beforeEnd = new double[physical.size()];
    for (int i = gates.size() - 1; i >= 0; i--) {
      Operation gate = gates.get(i);
      double end = gate.qubits().stream().mapToDouble(wire -> beforeEnd[wire]).max().orElseThrow();
      double length = length(gate, device, physical);
      for (int wire : gate.qubits()) {
        addDelay(backwards, wire, end - beforeEnd[wire]);
        beforeEnd[wire] = end + length;
      }
      backwards.add(new Instruction.Apply(gate));
    }
    double total = DoubleStream.of(beforeEnd).max().orElseThrow();
    for (int wire = 0; wire < beforeEnd.length && fromStart; wire++) {
      addDelay(backwards, wire, total - beforeEnd[wire]);
    }
    Collections.reverse(backwards);
    return List.copyOf(backwards);
  }

  private static void addDelay(List<Instruction> instructions, int wire, double nanoseconds) {
    // Sums of equal durations in another order differ by rounding.
    if (nanoseconds > 1e-6) {
      instructions.add(new Instruction.Delay(wire, nanoseconds));
    }
  }

  static double length(Operation gate, Device device, List<Integer> physical) {
    return device
        .calibration(gate.gate(), gate.qubits().stream().map(physical::get).toList())
        .nanoseconds();
  }
}
