package org.qorral.circuit.qasm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Step;
import org.qorral.circuit.qasm.internal.QasmParser.BarrierContext;
import org.qorral.circuit.qasm.internal.QasmParser.BodyContext;
import org.qorral.circuit.qasm.internal.QasmParser.BranchContext;
import org.qorral.circuit.qasm.internal.QasmParser.CallContext;
import org.qorral.circuit.qasm.internal.QasmParser.DeclarationContext;
import org.qorral.circuit.qasm.internal.QasmParser.DefinitionContext;
import org.qorral.circuit.qasm.internal.QasmParser.DelayContext;
import org.qorral.circuit.qasm.internal.QasmParser.IncludeContext;
import org.qorral.circuit.qasm.internal.QasmParser.InputContext;
import org.qorral.circuit.qasm.internal.QasmParser.MeasurementContext;
import org.qorral.circuit.qasm.internal.QasmParser.OpaqueContext;
import org.qorral.circuit.qasm.internal.QasmParser.OperandsContext;
import org.qorral.circuit.qasm.internal.QasmParser.ResetContext;
import org.qorral.circuit.qasm.internal.QasmParser.StatementContext;
import org.qorral.circuit.qasm.internal.QasmParser.VersionContext;

/** Follows a file's statements, and collects their steps. */
final class Interpreter {
  private static final int MAX_STEPS = 300_000;
  private static final double MAX_COST = 30e6;

  private final Path file;
  private final QasmCircuit.Inputs given;
  private final Includes includes;
  private final Registers registers = new Registers();
  private final Gates gates = new Gates();
  private final Map<String, Double> inputs = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private Optional<String> firstDelay = Optional.empty();
  private boolean measures;
  private double stepCount;
  private double cost;

  Interpreter(Path file, QasmCircuit.Inputs given) {
    this.file = file;
    this.given = given;
    includes = new Includes(file);
  }

  QasmCircuit run() {
    read(includes.main());
    List<Integer> origins = registers.origins().stream().sorted().toList();
    List<Step> ordered = new ArrayList<>(new Renumbering(registers.origins()).of(steps));
    List<Integer> sizes = new ArrayList<>(registers.sizes());
    int declared = registers.declaredQubits();
    if (!measures) {
      // One more register, after any declared ones.
      sizes.add(declared > 0 ? declared : origins.size());
      IntStream.range(0, origins.size())
          .forEach(
              q ->
                  ordered.add(
                      new Step.Measure(q, registers.bits() + (declared > 0 ? origins.get(q) : q))));
    }
    int bits = sizes.stream().mapToInt(size -> size).sum();
    if (origins.isEmpty() || bits > Experiment.MAX_BITS) {
      throw new InvalidInputException(
          file + ": the circuit measures nothing; add a measure statement");
    }
    return new QasmCircuit(
        new Experiment(origins.size(), 0, bits, ordered),
        origins,
        declared,
        sizes,
        firstDelay,
        measures
            ? List.of()
            : List.of("The circuit measures nothing, so every qubit is measured at the end."));
  }

  private void read(Source source) {
    source.forEach(
        statement -> {
          if (statement instanceof IncludeContext include) {
            Token name = include.STRING().getSymbol();
            if (Set.of("qelib1.inc", "stdgates.inc").contains(Includes.unquoted(name))) {
              gates.includeLibrary();
            } else {
              read(includes.included(name, source.version));
            }
          } else if (statement instanceof DeclarationContext declaration) {
            declare(declaration);
          } else if (statement instanceof InputContext input) {
            bind(input.ID().getSymbol());
          } else if (statement instanceof DefinitionContext definition) {
            gates.define(definition, inputs);
          } else if (statement instanceof OpaqueContext opaque) {
            gates.declareOpaque(opaque.signature());
          } else if (!(statement instanceof VersionContext
              && statement.start.getTokenIndex() == 0)) {
            follow(statement, steps, 0);
          }
        });
  }

  private void declare(DeclarationContext declaration) {
    Token name = declaration.ID().getSymbol();
    registers.declare(name, declaration.kind.getText().startsWith("q"), declaration.size());
    if (declaration.operand() != null) {
      measure(name, registers.qubits(declaration.operand()), registers.bits(name), steps);
    }
  }

  private void bind(Token name) {
    double value =
        given
            .value(name.getText(), inputs.size())
            .orElseThrow(
                () ->
                    Source.refusal(
                        name,
                        "the input "
                            + Source.quoted(name)
                            + " has no value; give `param` NAME=VALUE or `params` FILE"));
    if (inputs.put(name.getText(), value) != null) {
      throw Source.refusal(name, Source.quoted(name) + " is declared twice; rename one");
    }
  }

  private void follow(StatementContext statement, List<Step> into, int depth) {
    if (statement instanceof CallContext call) {
      call(call, into);
    } else if (statement instanceof MeasurementContext measurement) {
      measure(
          statement.start,
          registers.qubits(measurement.qubits),
          registers.bits(measurement.bits),
          into);
    } else if (statement instanceof ResetContext reset) {
      List<Integer> qubits = registers.qubits(reset.operand());
      spend(statement.start, qubits.size(), 0);
      qubits.forEach(qubit -> into.add(new Step.Reset(qubit)));
    } else if (statement instanceof BarrierContext barrier) {
      Gates.operands(barrier.operands()).forEach(registers::check);
    } else if (statement instanceof DelayContext delay) {
      delay(delay.start, delay.operands());
    } else if (statement instanceof BranchContext branch) {
      if (depth == Experiment.MAX_NESTING) {
        throw Source.refusal(
            branch.start, "if blocks nest more than " + depth + " deep; flatten them");
      }
      spend(branch.start, branch.expression().getSourceInterval().length(), 0);
      into.add(
          new Step.Branch(
              registers.condition(branch.expression(), 0),
              block(branch.then, depth + 1),
              block(branch.otherwise, depth + 1)));
    } else {
      throw Source.refusal(
          statement.start,
          Source.quoted(statement.start) + " cannot stand here; move it to the top of the file");
    }
  }

  private void delay(Token place, @Nullable OperandsContext operands) {
    Gates.operands(operands).forEach(registers::check);
    firstDelay = firstDelay.or(() -> Optional.of(Source.place(place)));
  }

  private List<Step> block(@Nullable BodyContext body, int depth) {
    List<Step> block = new ArrayList<>();
    if (body != null) {
      body.statement().forEach(statement -> follow(statement, block, depth));
    }
    return block;
  }

  private void measure(Token place, List<Integer> qubits, List<Integer> bits, List<Step> into) {
    if (qubits.size() != bits.size()) {
      throw Source.refusal(
          place,
          qubits.size()
              + " qubit(s) cannot be measured into "
              + bits.size()
              + " bit(s); make them as many");
    }
    spend(place, qubits.size(), 0);
    measures |= !qubits.isEmpty();
    IntStream.range(0, qubits.size())
        .forEach(i -> into.add(new Step.Measure(qubits.get(i), bits.get(i))));
  }

  /** Whole registers are taken qubit by qubit, and a lone qubit with each. */
  private void call(CallContext call, List<Step> into) {
    Definition definition = gates.find(call);
    // Qiskit writes a delay to OpenQASM 2 as an opaque gate.
    if (call.start.getText().equals("delay") && definition.body().isEmpty()) {
      delay(call.start, call.operands());
      return;
    }
    Formulas formulas = new Formulas(List.of(), inputs);
    double[] angles =
        call.expression().stream()
            .mapToDouble(angle -> formulas.of(angle).applyAsDouble(new double[0]))
            .toArray();
    List<List<Integer>> operands =
        Gates.operands(call.operands()).stream().map(registers::qubits).toList();
    int[] sizes =
        operands.stream().mapToInt(List::size).filter(size -> size != 1).distinct().toArray();
    if (sizes.length > 1) {
      throw Source.refusal(
          call.start,
          "the registers of "
              + Source.quoted(call.start)
              + " differ in size; name their qubits one by one");
    }
    int times = sizes.length == 0 ? 1 : sizes[0];
    spend(call.start, times * definition.gates(), times * definition.cost());
    for (int i = 0; i < times; i++) {
      int at = i;
      List<Integer> targets =
          operands.stream().map(operand -> operand.get(operand.size() == 1 ? 0 : at)).toList();
      Gates.requireDifferent(call.start, targets);
      definition.expand(
          call.start, angles, targets, operation -> into.add(new Step.Apply(operation)));
    }
  }

  private void spend(Token place, double moreSteps, double moreCost) {
    stepCount += moreSteps;
    cost += moreCost;
    if (!(stepCount <= MAX_STEPS && cost <= MAX_COST)) {
      throw Source.refusal(
          place,
          "the circuit expands to more than the limit of "
              + MAX_STEPS
              + " gates, or of 100 times as many terms; make it smaller");
    }
  }
}
