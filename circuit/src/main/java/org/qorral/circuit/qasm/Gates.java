package org.qorral.circuit.qasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Gate;
import org.qorral.circuit.io.TextFiles;
import org.qorral.circuit.qasm.internal.QasmParser.BarrierContext;
import org.qorral.circuit.qasm.internal.QasmParser.CallContext;
import org.qorral.circuit.qasm.internal.QasmParser.DefinitionContext;
import org.qorral.circuit.qasm.internal.QasmParser.NamesContext;
import org.qorral.circuit.qasm.internal.QasmParser.OperandContext;
import org.qorral.circuit.qasm.internal.QasmParser.OperandsContext;
import org.qorral.circuit.qasm.internal.QasmParser.SignatureContext;
import org.qorral.circuit.qasm.internal.QasmParser.StatementContext;

/**
 * The gates that a file may call. It may define a standard one anew, as files for the first
 * qelib1.inc do.
 */
final class Gates {
  private static final int MAX_DEPTH = 100;

  private final Map<String, Definition> known =
      new HashMap<>(
          Map.of(
              "U",
              Definition.of(Gate.U),
              "CX",
              Definition.of(Gate.CX),
              "gphase",
              Definition.of(1, 0, List.of())));
  private final Set<String> own = new HashSet<>();
  private boolean hasLibrary;

  void includeLibrary() {
    if (hasLibrary) {
      return;
    }
    hasLibrary = true;
    Gates library = new Gates();
    Stream.of(Gate.values()).forEach(gate -> library.known.put(gate.label(), Definition.of(gate)));
    new Source("library.inc", TextFiles.resource(Gates.class, "library.inc"), 2)
        .forEach(statement -> library.define((DefinitionContext) statement, Map.of()));
    library.known.keySet().stream()
        .filter(name -> !name.startsWith("_"))
        .forEach(name -> known.putIfAbsent(name, library.known.get(name)));
  }

  void declareOpaque(SignatureContext signature) {
    add(
        signature.start,
        Definition.opaque(names(signature.angles).size(), names(signature.qubits).size()));
  }

  void define(DefinitionContext definition, Map<String, Double> inputs) {
    Token name = definition.signature().start;
    List<String> angles = names(definition.signature().angles);
    List<String> qubits = names(definition.signature().qubits);
    Formulas formulas = new Formulas(angles, inputs);
    List<Definition.Call> body = new ArrayList<>();
    for (StatementContext statement : definition.statement()) {
      if (statement instanceof CallContext call) {
        List<Integer> operands =
            operands(call.operands()).stream().map(operand -> place(operand, qubits)).toList();
        requireDifferent(call.start, operands);
        body.add(
            new Definition.Call(
                call.start,
                find(call),
                call.expression().stream().map(formulas::of).toList(),
                operands,
                call.getSourceInterval().length()));
      } else if (statement instanceof BarrierContext barrier) {
        operands(barrier.operands()).forEach(operand -> place(operand, qubits));
      } else {
        throw Source.refusal(
            statement.start, "a gate's body holds only gates and barriers; move this out of it");
      }
    }
    Definition defined = Definition.of(angles.size(), qubits.size(), body);
    if (defined.depth() > MAX_DEPTH) {
      throw Source.refusal(
          name, "gate definitions nest more than " + MAX_DEPTH + " deep; flatten them");
    }
    // Qiskit writes ecr as a definition, but a device has to see its own gate.
    add(
        name,
        Gate.withLabel(name.getText())
            .filter(gate -> gate == Gate.ECR && defined.equalsGate(name, gate))
            .map(Definition::of)
            .orElse(defined));
  }

  private void add(Token name, Definition definition) {
    if (!own.add(name.getText())) {
      throw Source.refusal(
          name, "the gate " + Source.quoted(name) + " is defined twice; rename one");
    }
    known.put(name.getText(), definition);
  }

  private static List<String> names(@Nullable NamesContext list) {
    List<String> names =
        list == null ? List.of() : list.ID().stream().map(TerminalNode::getText).toList();
    if (list != null && (names.size() > 1000 || Set.copyOf(names).size() < names.size())) {
      throw Source.refusal(list.start, "a gate takes up to 1000 names here, all different");
    }
    return names;
  }

  private static int place(OperandContext operand, List<String> qubits) {
    if (!qubits.contains(operand.getText())) {
      throw Source.refusal(
          operand.start,
          Source.quoted(operand.start)
              + " is not one of this gate's qubits, which have no index; name it in the gate's head");
    }
    return qubits.indexOf(operand.getText());
  }

  static List<OperandContext> operands(@Nullable OperandsContext list) {
    return list == null ? List.of() : list.operand();
  }

  static void requireDifferent(Token name, List<Integer> qubits) {
    if (Set.copyOf(qubits).size() < qubits.size()) {
      throw Source.refusal(
          name, Source.quoted(name) + " names a qubit twice; give it different ones");
    }
  }

  Definition find(CallContext call) {
    Definition definition = known.get(call.start.getText());
    if (definition == null) {
      throw Source.refusal(
          call.start,
          "the gate "
              + Source.quoted(call.start)
              + " is not defined; define it first"
              + (hasLibrary ? "" : ", or include qelib1.inc or stdgates.inc"));
    }
    int qubits = operands(call.operands()).size();
    if (call.expression().size() != definition.angles() || qubits != definition.qubits()) {
      throw Source.refusal(
          call.start,
          Source.quoted(call.start)
              + " takes "
              + definition.angles()
              + " angle(s) and "
              + definition.qubits()
              + " qubit(s), not "
              + call.expression().size()
              + " and "
              + qubits);
    }
    return definition;
  }
}
