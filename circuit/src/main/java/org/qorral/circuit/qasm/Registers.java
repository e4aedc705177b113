package org.qorral.circuit.qasm;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Condition;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.qasm.internal.QasmLexer;
import org.qorral.circuit.qasm.internal.QasmParser.BinaryContext;
import org.qorral.circuit.qasm.internal.QasmParser.ExpressionContext;
import org.qorral.circuit.qasm.internal.QasmParser.GroupContext;
import org.qorral.circuit.qasm.internal.QasmParser.NameContext;
import org.qorral.circuit.qasm.internal.QasmParser.OperandContext;
import org.qorral.circuit.qasm.internal.QasmParser.SizeContext;
import org.qorral.circuit.qasm.internal.QasmParser.UnaryContext;

/**
 * The declared registers, and what operands and conditions mean by them. A qubit is numbered when
 * it is first used.
 */
final class Registers {
  private static final int MAX_DECLARED_QUBITS = 100_000;

  private record Register(boolean quantum, int first, int size) {}

  private final Map<String, Register> registers = new LinkedHashMap<>();
  private final Map<Integer, Integer> used = new LinkedHashMap<>();
  private int qubits;
  private int bits;
  private boolean physical;

  void declare(Token name, boolean quantum, @Nullable SizeContext size) {
    int count =
        size == null
            ? 1
            : (int)
                Source.whole(
                    size.INT().getSymbol(), quantum ? MAX_DECLARED_QUBITS : Experiment.MAX_BITS);
    if (registers.putIfAbsent(name.getText(), new Register(quantum, quantum ? qubits : bits, count))
        != null) {
      throw Source.refusal(name, Source.quoted(name) + " is declared twice; rename one");
    }
    qubits += quantum ? count : 0;
    bits += quantum ? 0 : count;
    if (qubits > MAX_DECLARED_QUBITS || bits > Experiment.MAX_BITS) {
      throw Source.refusal(
          name,
          "a file declares up to "
              + MAX_DECLARED_QUBITS
              + " qubits and "
              + Experiment.MAX_BITS
              + " bits");
    }
    requireOneKind(name);
  }

  private void requireOneKind(Token token) {
    if (physical && qubits > 0) {
      throw Source.refusal(
          token, "physical qubits such as $0 cannot be mixed with declared ones; use one kind");
    }
  }

  int bits() {
    return bits;
  }

  int declaredQubits() {
    return qubits;
  }

  /** The file's number of each qubit in use. */
  List<Integer> origins() {
    return List.copyOf(used.keySet());
  }

  List<Integer> sizes() {
    return registers.values().stream()
        .filter(register -> !register.quantum() && register.size() > 0)
        .map(Register::size)
        .toList();
  }

  /** Checks an operand that takes no part in the simulation. */
  void check(OperandContext operand) {
    resolve(operand, true);
  }

  List<Integer> qubits(OperandContext operand) {
    return resolve(operand, true).mapToObj(origin -> use(origin, operand.start)).toList();
  }

  int use(int origin, Token token) {
    if (used.size() == Basis.MAX_QUBITS && !used.containsKey(origin)) {
      throw Source.refusal(
          token, "the circuit uses more than " + Basis.MAX_QUBITS + " qubits, which is the limit");
    }
    return used.computeIfAbsent(origin, unused -> used.size());
  }

  List<Integer> bits(OperandContext operand) {
    return resolve(operand, false).boxed().toList();
  }

  List<Integer> bits(Token register) {
    return range(find(register, false)).boxed().toList();
  }

  private IntStream resolve(OperandContext operand, boolean quantum) {
    if (operand.PHYSICAL() != null && quantum) {
      physical = true;
      requireOneKind(operand.start);
      return IntStream.of((int) Source.whole(operand.start, MAX_DECLARED_QUBITS));
    }
    Register register = find(operand.start, quantum);
    if (operand.INT() == null) {
      return range(register);
    }
    long given = Source.whole(operand.INT().getSymbol(), Integer.MAX_VALUE);
    long index = operand.minus == null ? given : register.size() - given;
    if (index < 0 || index >= register.size()) {
      throw Source.refusal(
          operand.start,
          "the index is outside "
              + Source.quoted(operand.start)
              + ", which has "
              + register.size()
              + ", numbered from 0");
    }
    return IntStream.of(register.first() + (int) index);
  }

  private static IntStream range(Register register) {
    return IntStream.range(register.first(), register.first() + register.size());
  }

  private Register find(Token name, boolean quantum) {
    Register register = registers.get(name.getText());
    if (register == null || register.quantum() != quantum) {
      throw Source.refusal(
          name,
          Source.quoted(name)
              + " is not a declared register of "
              + (quantum ? "qubits" : "bits")
              + "; declare it first");
    }
    return register;
  }

  Condition condition(ExpressionContext expression, int depth) {
    Token start = expression.start;
    if (depth > Experiment.MAX_NESTING) {
      throw Source.refusal(
          start, "the condition nests more than " + Experiment.MAX_NESTING + " deep; simplify it");
    }
    if (expression instanceof GroupContext group) {
      return condition(group.expression(), depth);
    }
    if (expression instanceof BinaryContext binary) {
      Condition left = condition(binary.expression(0), depth + 1);
      Condition right = condition(binary.expression(1), depth + 1);
      return Source.at(binary.op, () -> new Condition.Combine(binary.op.getText(), left, right));
    }
    if (expression instanceof UnaryContext unary) {
      Condition operand = condition(unary.expression(), depth + 1);
      if (start.getText().equals("!")) {
        return new Condition.Combine("==", operand, new Condition.Constant(0));
      }
      if (start.getText().equals("~") && operand instanceof Condition.Bits read) {
        return new Condition.Combine(
            "^", read, new Condition.Constant((1L << read.bits().size()) - 1));
      }
    } else if (expression instanceof NameContext name) {
      if (name.getText().matches("true|false") && !registers.containsKey(name.getText())) {
        return new Condition.Constant(name.getText().equals("true") ? 1 : 0);
      }
      List<Integer> read = bits(name.operand());
      return Source.at(start, () -> new Condition.Bits(read));
    } else if (start.getType() == QasmLexer.INT) {
      return new Condition.Constant(Source.whole(start, Long.MAX_VALUE));
    } else if (start.getText().matches("\"[01]{1,63}\"")) {
      return new Condition.Constant(Long.parseLong(start.getText().replace("\"", ""), 2));
    }
    throw Source.refusal(
        start,
        Source.quoted(start)
            + " is not supported here; a condition compares bits, registers and whole numbers");
  }
}
