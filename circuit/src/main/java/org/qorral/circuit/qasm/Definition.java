package org.qorral.circuit.qasm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Operation;

/**
 * A gate by name: a row of the gate table, or calls of earlier gates.
 *
 * @param body empty for an opaque gate
 * @param cost bounds the gates and the arithmetic of one expansion, so that a huge one is refused
 *     before it begins
 */
record Definition(
    int angles,
    int qubits,
    Optional<Gate> gate,
    Optional<List<Call>> body,
    double gates,
    double cost,
    int depth) {
  /** {@code operands} are places among the caller's qubits. */
  record Call(
      Token name,
      Definition callee,
      List<ToDoubleFunction<double[]>> angles,
      List<Integer> operands,
      int tokens) {}

  static Definition of(Gate gate) {
    return new Definition(
        gate.angles(), gate.qubits(), Optional.of(gate), Optional.empty(), 1, 1, 0);
  }

  static Definition opaque(int angles, int qubits) {
    return new Definition(angles, qubits, Optional.empty(), Optional.empty(), 0, 1, 0);
  }

  static Definition of(int angles, int qubits, List<Call> body) {
    return new Definition(
        angles,
        qubits,
        Optional.empty(),
        Optional.of(body),
        body.stream().mapToDouble(call -> call.callee().gates()).sum(),
        1 + body.stream().mapToDouble(call -> call.tokens() + call.callee().cost()).sum(),
        1 + body.stream().mapToInt(call -> call.callee().depth()).max().orElse(0));
  }

  /** {@code name} is the call in the file that led here. */
  void expand(Token name, double[] values, List<Integer> targets, Consumer<Operation> into) {
    if (!DoubleStream.of(values).allMatch(value -> Math.abs(value) <= 1e7)) {
      throw Source.refusal(
          name,
          Source.quoted(name)
              + " gets an angle that is undefined or above 1e7 in size; mend its formula");
    }
    if (gate.isPresent()) {
      into.accept(
          new Operation(
              gate.get(), targets, DoubleStream.of(values).mapToObj(Angle::constant).toList()));
      return;
    }
    for (Call call :
        body.orElseThrow(
            () ->
                Source.refusal(
                    name,
                    Source.quoted(name)
                        + " is or uses an opaque gate, which cannot be simulated; give it a definition"))) {
      call.callee()
          .expand(
              name,
              call.angles().stream().mapToDouble(angle -> angle.applyAsDouble(values)).toArray(),
              call.operands().stream().map(targets::get).toList(),
              into);
    }
  }

  /** Whether this does what a fixed gate of the table does, up to a phase. */
  boolean equalsGate(Token name, Gate other) {
    if (angles != 0 || other.angles() != 0 || qubits != other.qubits() || cost > 1000) {
      return false;
    }
    int size = 1 << qubits;
    double[][] columns = new double[size][2 * size];
    IntStream.range(0, size).forEach(i -> columns[i][2 * i] = 1);
    expand(
        name,
        new double[0],
        IntStream.range(0, qubits).boxed().toList(),
        operation -> Arrays.setAll(columns, i -> after(operation, columns[i])));
    double[] matrix = other.matrix();
    double re = 0;
    double im = 0;
    for (int at = 0; at < size * size; at++) {
      double[] column = columns[at % size];
      re += matrix[2 * at] * column[at / size * 2] + matrix[2 * at + 1] * column[at / size * 2 + 1];
      im += matrix[2 * at] * column[at / size * 2 + 1] - matrix[2 * at + 1] * column[at / size * 2];
    }
    return Math.hypot(re, im) > size - 1e-14;
  }

  private static double[] after(Operation operation, double[] state) {
    double[] matrix =
        operation.gate().matrix(operation.angles().stream().mapToDouble(Angle::offset).toArray());
    int mask = operation.qubits().stream().mapToInt(qubit -> 1 << qubit).sum();
    IntUnaryOperator local =
        index ->
            IntStream.range(0, operation.qubits().size())
                .map(j -> (index >> operation.qubit(j) & 1) << j)
                .sum();
    double[] result = new double[state.length];
    for (int to = 0; to < state.length / 2; to++) {
      for (int from = 0; from < state.length / 2; from++) {
        if (((to ^ from) & ~mask) == 0) {
          int at =
              2 * ((local.applyAsInt(to) << operation.qubits().size()) + local.applyAsInt(from));
          result[2 * to] += matrix[at] * state[2 * from] - matrix[at + 1] * state[2 * from + 1];
          result[2 * to + 1] += matrix[at] * state[2 * from + 1] + matrix[at + 1] * state[2 * from];
        }
      }
    }
    return result;
  }
}
