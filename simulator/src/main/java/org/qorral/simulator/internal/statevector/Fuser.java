package org.qorral.simulator.internal.statevector;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Operation;
import org.qorral.simulator.internal.kernels.Pass;

/** Packs Pauli rotations into as few {@link Pass}es as their order allows. */
public final class Fuser {
  private static final Angle NONE = Angle.constant(0);

  /** A pass that may still take rotations. Its second qubit is -1 until one is needed. */
  private static final class Draft {
    final Axis axis;
    final int position;
    final int first;
    int second;
    final Angle[] angles = {NONE, NONE, NONE};

    Draft(Axis axis, int position, int first, int second) {
      this.axis = axis;
      this.position = position;
      this.first = first;
      this.second = second;
    }
  }

  private final List<Draft> drafts = new ArrayList<>();
  private final Map<Integer, Draft> lastOnQubit = new HashMap<>();
  private final Map<Axis, Draft> halfEmpty = new EnumMap<>(Axis.class);

  private Fuser() {}

  /** The passes of a circuit, without the Z rotations that only add a phase to |0...0⟩. */
  public static List<Pass> fuse(Circuit circuit) {
    Fuser fuser = new Fuser();
    for (Operation rotation : circuit.rotations()) {
      if (rotation.gate() != Gate.RZ || fuser.lastOnQubit.containsKey(rotation.qubit(0))) {
        fuser.add(rotation);
      }
    }
    return fuser.passes();
  }

  public static List<Pass> fuse(List<Operation> rotations) {
    Fuser fuser = new Fuser();
    rotations.forEach(fuser::add);
    return fuser.passes();
  }

  private void add(Operation rotation) {
    Axis axis = rotation.gate().axis().orElseThrow();
    Angle angle = rotation.angles().get(0);
    if (rotation.qubits().size() == 1) {
      addSingle(axis, rotation.qubit(0), angle);
      return;
    }
    Axis following =
        switch (axis) {
          case X -> Axis.Y;
          case Y -> Axis.Z;
          case Z -> Axis.X;
        };
    Draft draft = open(following, rotation.qubit(0), rotation.qubit(1));
    draft.angles[0] = angle;
    lastOnQubit.put(draft.second, draft);
  }

  private void addSingle(Axis axis, int qubit, Angle angle) {
    Draft last = lastOnQubit.get(qubit);
    if (last != null && last.axis == axis) {
      int place = last.first == qubit ? 1 : 2;
      if (last.angles[place].equals(NONE)) {
        last.angles[place] = angle;
        return;
      }
    }
    Draft waiting = halfEmpty.remove(axis);
    if (waiting != null && (last == null || last.position < waiting.position)) {
      waiting.second = qubit;
      waiting.angles[2] = angle;
      lastOnQubit.put(qubit, waiting);
      return;
    }
    Draft draft = open(axis, qubit, -1);
    draft.angles[1] = angle;
    halfEmpty.put(axis, draft);
  }

  private Draft open(Axis axis, int first, int second) {
    Draft draft = new Draft(axis, drafts.size(), first, second);
    drafts.add(draft);
    lastOnQubit.put(first, draft);
    return draft;
  }

  /** A lone rotation borrows a neighbour, so a state needs at least two qubits. */
  private List<Pass> passes() {
    return drafts.stream()
        .map(
            d ->
                new Pass(
                    d.axis,
                    d.first,
                    d.second >= 0 ? d.second : Math.abs(d.first - 1),
                    List.of(d.angles)))
        .toList();
  }
}
