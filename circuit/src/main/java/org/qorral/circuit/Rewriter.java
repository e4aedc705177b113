package org.qorral.circuit;

import java.util.ArrayList;
import java.util.List;

/** The vocabulary in which {@link Gate} spells a gate as Pauli rotations, over operands 0, 1, 2. */
final class Rewriter {
  private final Operation source;
  private final List<Operation> result = new ArrayList<>();

  Rewriter(Operation source) {
    this.source = source;
  }

  Angle angle(int index) {
    return source.angles().get(index);
  }

  Rewriter keep() {
    result.add(source);
    return this;
  }

  Rewriter turn(Axis axis, int operand, Angle angle) {
    result.add(new Operation(Gate.rotation(axis), List.of(source.qubit(operand)), List.of(angle)));
    return this;
  }

  Rewriter turn(Axis axis, int operand, double radians) {
    return turn(axis, operand, Angle.constant(radians));
  }

  Rewriter couple(Axis axis, int a, int b, Angle angle) {
    List<Integer> qubits = List.of(source.qubit(a), source.qubit(b));
    result.add(new Operation(Gate.pairRotation(axis), qubits, List.of(angle)));
    return this;
  }

  Rewriter couple(Axis axis, int a, int b, double radians) {
    return couple(axis, a, b, Angle.constant(radians));
  }

  /** Runs {@code body} in the frame where Z on {@code operand} stands for {@code axis}. */
  Rewriter inFrame(Axis axis, int operand, Runnable body) {
    Axis pivot = axis == Axis.X ? Axis.Y : Axis.X;
    double toZ = axis == Axis.X ? -Math.PI / 2 : Math.PI / 2;
    if (axis != Axis.Z) {
      turn(pivot, operand, toZ);
    }
    body.run();
    return axis == Axis.Z ? this : turn(pivot, operand, -toZ);
  }

  Rewriter controlledTurn(Axis axis, int control, int target, Angle angle) {
    return inFrame(
        axis,
        target,
        () ->
            couple(Axis.Z, control, target, angle.times(-0.5))
                .turn(Axis.Z, target, angle.times(0.5)));
  }

  /** A controlled rotation with the phase that makes it a controlled Pauli matrix at pi. */
  Rewriter controlledPhase(Axis axis, int control, int target, Angle angle) {
    return controlledTurn(axis, control, target, angle).turn(Axis.Z, control, angle.times(0.5));
  }

  Rewriter controlled(Axis axis, int control, int target) {
    return controlledPhase(axis, control, target, Angle.constant(Math.PI));
  }

  Rewriter zx(Angle angle) {
    return inFrame(Axis.X, 1, () -> couple(Axis.Z, 0, 1, angle));
  }

  Rewriter toffoli() {
    Angle root = Angle.constant(Math.PI / 2);
    return controlledPhase(Axis.X, 1, 2, root)
        .controlled(Axis.X, 0, 1)
        .controlledPhase(Axis.X, 1, 2, root.times(-1))
        .controlled(Axis.X, 0, 1)
        .controlledPhase(Axis.X, 0, 2, root);
  }

  List<Operation> result() {
    return List.copyOf(result);
  }
}
