package org.qorral.circuit;

import static java.lang.Math.PI;
import static org.qorral.circuit.Matrices.between;
import static org.qorral.circuit.Matrices.controlled;
import static org.qorral.circuit.Matrices.exp;
import static org.qorral.circuit.Matrices.pauli;
import static org.qorral.circuit.Matrices.phase;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The gate table, with Qiskit's names and matrices. A row gives the number of qubits and angles,
 * the matrix, and the same gate as Pauli rotations. The scalar simulator reads the matrix and the
 * fast paths read the rotations, so each column is tested by the other.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lambdas capture nothing.
public enum Gate {
  RX(1, 1, t -> exp("X", t[0]), Rewriter::keep),
  RY(1, 1, t -> exp("Y", t[0]), Rewriter::keep),
  RZ(1, 1, t -> exp("Z", t[0]), Rewriter::keep),
  RXX(2, 1, t -> exp("XX", t[0]), Rewriter::keep),
  RYY(2, 1, t -> exp("YY", t[0]), Rewriter::keep),
  RZZ(2, 1, t -> exp("ZZ", t[0]), Rewriter::keep),
  ID(1, 0, t -> pauli("I"), r -> {}),
  X(1, 0, t -> pauli("X"), r -> r.turn(Axis.X, 0, PI)),
  Y(1, 0, t -> pauli("Y"), r -> r.turn(Axis.Y, 0, PI)),
  Z(1, 0, t -> pauli("Z"), r -> r.turn(Axis.Z, 0, PI)),
  H(1, 0, t -> between("X", 1, "Z"), r -> r.turn(Axis.Z, 0, PI).turn(Axis.Y, 0, PI / 2)),
  S(1, 0, t -> phase(PI / 2), r -> r.turn(Axis.Z, 0, PI / 2)),
  SDG(1, 0, t -> phase(-PI / 2), r -> r.turn(Axis.Z, 0, -PI / 2)),
  T(1, 0, t -> phase(PI / 4), r -> r.turn(Axis.Z, 0, PI / 4)),
  TDG(1, 0, t -> phase(-PI / 4), r -> r.turn(Axis.Z, 0, -PI / 4)),
  SX(1, 0, t -> Matrices.rootX(1), r -> r.turn(Axis.X, 0, PI / 2)),
  SXDG(1, 0, t -> Matrices.rootX(-1), r -> r.turn(Axis.X, 0, -PI / 2)),
  P(1, 1, t -> phase(t[0]), r -> r.turn(Axis.Z, 0, r.angle(0))),
  U(
      1,
      3,
      t -> Matrices.u(t[0], t[1], t[2]),
      r -> r.turn(Axis.Z, 0, r.angle(2)).turn(Axis.Y, 0, r.angle(0)).turn(Axis.Z, 0, r.angle(1))),
  CX(2, 0, t -> controlled(pauli("X")), r -> r.controlled(Axis.X, 0, 1)),
  CY(2, 0, t -> controlled(pauli("Y")), r -> r.controlled(Axis.Y, 0, 1)),
  CZ(2, 0, t -> controlled(pauli("Z")), r -> r.controlled(Axis.Z, 0, 1)),
  CH(
      2,
      0,
      t -> controlled(between("X", 1, "Z")),
      r -> r.turn(Axis.Y, 1, -PI / 4).controlled(Axis.Z, 0, 1).turn(Axis.Y, 1, PI / 4)),
  CP(2, 1, t -> controlled(phase(t[0])), r -> r.controlledPhase(Axis.Z, 0, 1, r.angle(0))),
  CRX(2, 1, t -> controlled(exp("X", t[0])), r -> r.controlledTurn(Axis.X, 0, 1, r.angle(0))),
  CRY(2, 1, t -> controlled(exp("Y", t[0])), r -> r.controlledTurn(Axis.Y, 0, 1, r.angle(0))),
  CRZ(2, 1, t -> controlled(exp("Z", t[0])), r -> r.controlledTurn(Axis.Z, 0, 1, r.angle(0))),
  RZX(2, 1, t -> exp("ZX", t[0]), r -> r.zx(r.angle(0))),
  ECR(2, 0, t -> between("XI", -1, "YX"), r -> r.zx(Angle.constant(PI / 2)).turn(Axis.X, 0, PI)),
  SWAP(
      2,
      0,
      t -> Matrices.swap(),
      r ->
          r.couple(Axis.X, 0, 1, PI / 2).couple(Axis.Y, 0, 1, PI / 2).couple(Axis.Z, 0, 1, PI / 2)),
  CCX(3, 0, t -> controlled(controlled(pauli("X"))), Rewriter::toffoli),
  CSWAP(
      3,
      0,
      t -> controlled(Matrices.swap()),
      r -> r.controlled(Axis.X, 2, 1).toffoli().controlled(Axis.X, 2, 1));

  private static final Map<String, Gate> BY_LABEL =
      Stream.of(values()).collect(Collectors.toUnmodifiableMap(Gate::label, gate -> gate));

  private final int qubits;
  private final int angles;
  private final UnaryOperator<double[]> matrix;
  private final Consumer<Rewriter> rewriting;

  Gate(int qubits, int angles, UnaryOperator<double[]> matrix, Consumer<Rewriter> rewriting) {
    this.qubits = qubits;
    this.angles = angles;
    this.matrix = matrix;
    this.rewriting = rewriting;
  }

  public static Optional<Gate> withLabel(String label) {
    return Optional.ofNullable(BY_LABEL.get(label));
  }

  /** rx, ry or rz. */
  public static Gate rotation(Axis axis) {
    return switch (axis) {
      case X -> RX;
      case Y -> RY;
      case Z -> RZ;
    };
  }

  /** rxx, ryy or rzz. */
  public static Gate pairRotation(Axis axis) {
    return switch (axis) {
      case X -> RXX;
      case Y -> RYY;
      case Z -> RZZ;
    };
  }

  /** The lower-case name, as in Qiskit and OpenQASM. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int qubits() {
    return qubits;
  }

  public int angles() {
    return angles;
  }

  /** The axis of rx, ry, rz, rxx, ryy and rzz; empty for every other gate. */
  public Optional<Axis> axis() {
    return switch (this) {
      case RX, RXX -> Optional.of(Axis.X);
      case RY, RYY -> Optional.of(Axis.Y);
      case RZ, RZZ -> Optional.of(Axis.Z);
      default -> Optional.empty();
    };
  }

  /**
   * The unitary, row-major with real and imaginary parts interleaved. Operand j is bit j of a row
   * or column number.
   */
  public double[] matrix(double... radians) {
    if (radians.length != angles) {
      throw new InvalidInputException(
          "gate " + label() + " takes " + angles + " angle(s), not " + radians.length);
    }
    return matrix.apply(radians);
  }

  void rewrite(Rewriter rewriter) {
    rewriting.accept(rewriter);
  }
}
