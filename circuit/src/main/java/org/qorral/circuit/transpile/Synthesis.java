package org.qorral.circuit.transpile;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Operation;

/**
 * Writes pair rotations and SWAPs as ECRs in the device's directions, with one-qubit runs between.
 */
final class Synthesis {
  private static final double QUARTER = Math.PI / 2;
  private static final Quaternion HADAMARD =
      Quaternion.about(Axis.Z, Math.PI).then(Quaternion.about(Axis.Y, QUARTER));

  private final BiPredicate<Integer, Integer> isNative;
  private final GateRun[] runs;
  private final List<Operation> gates = new ArrayList<>();

  /** {@code isNative} says whether ECR should run from its first wire to its second. */
  Synthesis(int wires, BiPredicate<Integer, Integer> isNative) {
    this.isNative = isNative;
    runs = Stream.generate(GateRun::new).limit(wires).toArray(GateRun[]::new);
  }

  /** The constant angle as a whole number of quarter turns, if it is one. */
  static OptionalLong quarterTurns(Angle angle) {
    long turns = Math.round(angle.offset() / QUARTER);
    return angle.isConstant() && Math.abs(angle.offset() - (double) turns * QUARTER) < 1e-13
        ? OptionalLong.of(turns)
        : OptionalLong.empty();
  }

  /** The one-qubit gates that no ECR has followed yet. */
  GateRun run(int wire) {
    return runs[wire];
  }

  List<Operation> gates() {
    return gates;
  }

  /** exp(-i angle PP / 2) in two ECRs, or in one for an odd number of quarter turns. */
  void rotate(Axis axis, Angle angle, int a, int b) {
    int control = isNative.test(a, b) ? a : b;
    int target = a + b - control;
    long turns = quarterTurns(angle).orElse(0);
    Quaternion controlFrame = Quaternion.frame(axis, Axis.Z);
    Quaternion targetFrame = Quaternion.frame(axis, turns % 2 == 0 ? Axis.Y : Axis.X);
    runs[control].turn(controlFrame);
    runs[target].turn(targetFrame);
    ecr(control, target);
    if (turns % 2 == 0) {
      // ECR is its own inverse, and turns Z on the target into ZY.
      runs[target].rotate(Axis.Z, angle);
      ecr(control, target);
    } else {
      // ECR is a quarter turn about ZX and then X on the control. Half turns about ZX are local.
      double halfTurns = Math.floorMod(turns, 4) == 3 ? Math.PI : 0;
      runs[control]
          .turn(Quaternion.about(Axis.X, Math.PI))
          .turn(Quaternion.about(Axis.Z, halfTurns));
      runs[target].turn(Quaternion.about(Axis.X, halfTurns));
    }
    runs[control].turn(controlFrame.inverse());
    runs[target].turn(targetFrame.inverse());
  }

  /** The rotation and a SWAP in three ECRs: its second CX cancels the SWAP's first. */
  void rotateAndSwap(Axis axis, Angle angle, int a, int b) {
    int control = isNative.test(a, b) ? a : b;
    int target = a + b - control;
    Quaternion frame = Quaternion.frame(axis, Axis.Z);
    runs[a].turn(frame);
    runs[b].turn(frame);
    cx(control, target);
    runs[target].rotate(Axis.Z, angle);
    hadamards(a, b);
    cx(control, target);
    hadamards(a, b);
    cx(control, target);
    runs[a].turn(frame.inverse());
    runs[b].turn(frame.inverse());
  }

  void swap(int a, int b) {
    rotateAndSwap(Axis.Z, Angle.constant(0), a, b);
  }

  private void hadamards(int a, int b) {
    runs[a].turn(HADAMARD);
    runs[b].turn(HADAMARD);
  }

  private void cx(int control, int target) {
    ecr(control, target);
    runs[control].turn(Quaternion.about(Axis.X, Math.PI)).turn(Quaternion.about(Axis.Z, -QUARTER));
    runs[target].turn(Quaternion.about(Axis.X, -QUARTER));
  }

  /** Writes out a wire's run. */
  void flush(int wire) {
    gates.addAll(runs[wire].gates(wire));
    runs[wire] = new GateRun();
  }

  private void ecr(int control, int target) {
    flush(control);
    flush(target);
    gates.add(new Operation(Gate.ECR, List.of(control, target), List.of()));
  }
}
