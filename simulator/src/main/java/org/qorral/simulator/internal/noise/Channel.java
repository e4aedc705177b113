package org.qorral.simulator.internal.noise;

import java.util.ArrayList;
import java.util.List;
import org.qorral.circuit.Operation;
import org.qorral.circuit.device.GateNoise;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.device.Relaxation;
import org.qorral.circuit.transpile.Instruction;

/** One elementary part of a native instruction: its ideal gate, or one of its noise channels. */
public sealed interface Channel {
  /** An ideal gate. */
  record Unitary(Operation operation) implements Channel {
    @Override
    public List<Integer> wires() {
      return operation.qubits();
    }
  }

  /** With probability {@code lambda}, the wires are replaced by the fully mixed state. */
  record Depolarise(List<Integer> wires, double lambda) implements Channel {}

  record Relax(int wire, Relaxation relaxation) implements Channel {
    @Override
    public List<Integer> wires() {
      return List.of(wire);
    }
  }

  List<Integer> wires();

  /**
   * Aer's order: the gate, then depolarising, then relaxation. Steps that do nothing are left out.
   */
  static List<Channel> of(
      List<Instruction> instructions, List<Integer> physical, NoiseModel noise) {
    List<Channel> steps = new ArrayList<>();
    for (Instruction instruction : instructions) {
      List<Integer> wires = instruction.wires();
      List<Relaxation> relaxations = List.of();
      if (instruction instanceof Instruction.Apply apply) {
        GateNoise after =
            noise.after(apply.operation().gate(), wires.stream().map(physical::get).toList());
        steps.add(new Unitary(apply.operation()));
        if (after.depolarising() > 0) {
          steps.add(new Depolarise(wires, after.depolarising()));
        }
        relaxations = after.relaxations();
      } else if (instruction instanceof Instruction.Delay delay) {
        relaxations = List.of(noise.whileIdle(physical.get(delay.wire()), delay.nanoseconds()));
      }
      for (int i = 0; i < wires.size(); i++) {
        if (relaxations.get(i).coherence() < 1) {
          steps.add(new Relax(wires.get(i), relaxations.get(i)));
        }
      }
    }
    return steps;
  }
}
