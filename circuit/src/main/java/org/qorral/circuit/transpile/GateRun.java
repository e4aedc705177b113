package org.qorral.circuit.transpile;

import java.util.ArrayList;
import java.util.List;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Operation;

/**
 * The one-qubit gates on a wire between two ECRs. Constants are multiplied together, and each
 * symbolic rotation becomes an rz between constants, so that no more pulses are spent than needed.
 */
final class GateRun {
  private static final double TOLERANCE = 1e-13;

  private final List<Quaternion> constants = new ArrayList<>(List.of(Quaternion.IDENTITY));
  private final List<Angle> symbols = new ArrayList<>();

  GateRun copy() {
    GateRun copy = new GateRun();
    copy.constants.clear();
    copy.constants.addAll(constants);
    copy.symbols.addAll(symbols);
    return copy;
  }

  GateRun turn(Quaternion turn) {
    int last = constants.size() - 1;
    constants.set(last, constants.get(last).then(turn));
    return this;
  }

  GateRun rotate(Axis axis, Angle angle) {
    if (angle.isConstant()) {
      return turn(Quaternion.about(axis, angle.offset()));
    }
    Quaternion frame = Quaternion.frame(axis, Axis.Z);
    turn(frame);
    symbols.add(angle);
    constants.add(frame.inverse());
    return this;
  }

  GateRun rotate(Operation rotation) {
    return rotate(rotation.gate().axis().orElseThrow(), rotation.angles().get(0));
  }

  /** The run as rz, sx and x gates on {@code wire}. */
  List<Operation> gates(int wire) {
    List<Operation> gates = new ArrayList<>();
    for (int i = 0; i < constants.size(); i++) {
      spell(constants.get(i), wire, gates);
      if (i < symbols.size()) {
        addRz(symbols.get(i), wire, gates);
      }
    }
    return gates;
  }

  private static void spell(Quaternion turn, int wire, List<Operation> gates) {
    double tilt = turn.tilt();
    if (tilt < TOLERANCE) {
      addRz(2 * Math.atan2(turn.z(), turn.w()), wire, gates);
    } else if (Math.PI - tilt < TOLERANCE) {
      gates.add(new Operation(Gate.X, List.of(wire), List.of()));
      addRz(2 * Math.atan2(turn.y(), turn.x()), wire, gates);
    } else {
      Operation sx = new Operation(Gate.SX, List.of(wire), List.of());
      boolean quarter = Math.abs(tilt - Math.PI / 2) < TOLERANCE;
      addRz(turn.before() - (quarter ? Math.PI / 2 : 0), wire, gates);
      gates.add(sx);
      if (!quarter) {
        addRz(tilt + Math.PI, wire, gates);
        gates.add(sx);
      }
      addRz(turn.after() + (quarter ? Math.PI / 2 : Math.PI), wire, gates);
    }
  }

  private static void addRz(double radians, int wire, List<Operation> gates) {
    addRz(Angle.constant(radians), wire, gates);
  }

  /** Merges with an rz just before it, unless the two have different parameters. */
  private static void addRz(Angle angle, int wire, List<Operation> gates) {
    Angle sum = angle;
    if (!gates.isEmpty() && gates.get(gates.size() - 1).gate() == Gate.RZ) {
      Angle last = gates.get(gates.size() - 1).angles().get(0);
      if (last.isConstant() || angle.isConstant() || last.parameter() == angle.parameter()) {
        gates.remove(gates.size() - 1);
        double scale =
            (last.isConstant() ? 0 : last.scale()) + (angle.isConstant() ? 0 : angle.scale());
        sum =
            new Angle(
                Math.max(last.parameter(), angle.parameter()),
                scale,
                last.offset() + angle.offset());
      }
    }
    double offset = Math.IEEEremainder(sum.offset(), 2 * Math.PI);
    if (!sum.isConstant() || Math.abs(offset) > TOLERANCE) {
      gates.add(
          new Operation(
              Gate.RZ, List.of(wire), List.of(new Angle(sum.parameter(), sum.scale(), offset))));
    }
  }
}
