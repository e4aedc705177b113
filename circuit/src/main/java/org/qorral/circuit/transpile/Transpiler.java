package org.qorral.circuit.transpile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Operation;
import org.qorral.circuit.device.Device;

/** Lays a circuit out on a device, routes it and writes it in native gates, once for all bases. */
public final class Transpiler {
  private static final int MAX_ROTATIONS = 20_000;
  static final int MAX_QUBITS = Basis.MAX_QUBITS;

  private final Circuit circuit;
  private final Device device;
  private final List<Operation> pairRotations = new ArrayList<>();

  /** For each qubit, the one-qubit rotations before each of its pair rotations, and those after. */
  private final List<Deque<List<Operation>>> singles = new ArrayList<>();

  private Transpiler(Circuit circuit, Device device) {
    this.circuit = circuit;
    this.device = device;
    List<Operation> rotations = rotationsWithinLimits(circuit);
    while (singles.size() < circuit.qubits()) {
      singles.add(new ArrayDeque<>(List.of(new ArrayList<>())));
    }
    rotations.forEach(this::sort);
  }

  static List<Operation> rotationsWithinLimits(Circuit circuit) {
    List<Operation> rotations = circuit.rotations();
    if (circuit.qubits() > MAX_QUBITS || rotations.size() > MAX_ROTATIONS) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "on a device, a circuit has up to %d qubits and %d rotations, not %d and %d; use a smaller circuit or fewer `layers`",
              MAX_QUBITS,
              MAX_ROTATIONS,
              circuit.qubits(),
              rotations.size()));
    }
    return rotations;
  }

  /** Follows the options' layout, or else chooses one by error rates. */
  public static NativeCircuit transpile(Circuit circuit, Device device, CompileOptions options) {
    List<Integer> layout = options.layout();
    Transpiler transpiler = new Transpiler(circuit, device);
    if (Passthrough.applies(circuit, device, layout)) {
      return Passthrough.of(circuit, device, layout);
    }
    List<Router.Pair> pairs =
        transpiler.pairRotations.stream()
            .map(pair -> new Router.Pair(pair.qubit(0), pair.qubit(1)))
            .toList();
    Layouts layouts = new Layouts(device, circuit.qubits(), pairs);
    return transpiler.write(
        layout.isEmpty() ? layouts.byErrorRates(options.spareQubits()) : layouts.given(layout));
  }

  private void sort(Operation rotation) {
    // Half turns of a pair are half turns of each of its qubits.
    if (rotation.qubits().size() == 1
        || Synthesis.quarterTurns(rotation.angles().get(0)).orElse(1) % 2 == 0) {
      Gate single = Gate.rotation(rotation.gate().axis().orElseThrow());
      rotation
          .qubits()
          .forEach(
              q ->
                  singles
                      .get(q)
                      .getLast()
                      .add(new Operation(single, List.of(q), rotation.angles())));
    } else {
      pairRotations.add(rotation);
      rotation.qubits().forEach(q -> singles.get(q).addLast(new ArrayList<>()));
    }
  }

  private NativeCircuit write(Layouts.Choice choice) {
    Router.Route route = choice.route();
    List<Integer> nodeOfWire =
        Stream.concat(
                route.end().stream(),
                route.steps().stream()
                    .flatMap(step -> Stream.of(step.nodes().a(), step.nodes().b())))
            .distinct()
            .toList();
    List<Integer> physical = nodeOfWire.stream().map(choice.qubits()::get).toList();
    Synthesis synthesis =
        new Synthesis(
            physical.size(),
            (a, b) ->
                UsableDevice.edgeBetween(device, physical.get(a), physical.get(b)).control()
                    == physical.get(a));
    for (Router.Move step : route.steps()) {
      write(
          step,
          nodeOfWire.indexOf(step.nodes().a()),
          nodeOfWire.indexOf(step.nodes().b()),
          synthesis);
    }
    for (int qubit = 0; qubit < circuit.qubits(); qubit++) {
      singles.get(qubit).removeFirst().forEach(synthesis.run(qubit)::rotate);
    }
    return new NativeCircuit(
        physical,
        route.start().stream().map(choice.qubits()::get).toList(),
        (int) route.steps().stream().filter(Router.Move::swaps).count(),
        Schedule.of(synthesis.gates(), device, physical, false),
        basis -> Schedule.of(ending(synthesis, basis), device, physical, true));
  }

  private void write(Router.Move step, int a, int b, Synthesis synthesis) {
    if (step.rotation() < 0) {
      synthesis.swap(a, b);
      return;
    }
    Operation rotation = pairRotations.get(step.rotation());
    singles.get(rotation.qubit(0)).removeFirst().forEach(synthesis.run(a)::rotate);
    singles.get(rotation.qubit(1)).removeFirst().forEach(synthesis.run(b)::rotate);
    Axis axis = rotation.gate().axis().orElseThrow();
    if (step.swaps()) {
      synthesis.rotateAndSwap(axis, rotation.angles().get(0), a, b);
    } else {
      synthesis.rotate(axis, rotation.angles().get(0), a, b);
    }
  }

  /**
   * The change of basis merges into each measured wire's last run. Spare wires need no last run.
   */
  private List<Operation> ending(Synthesis synthesis, Basis basis) {
    List<GateRun> runs =
        IntStream.range(0, circuit.qubits()).mapToObj(wire -> synthesis.run(wire).copy()).toList();
    basis.change().forEach(rotation -> runs.get(rotation.qubit(0)).rotate(rotation));
    return IntStream.range(0, runs.size())
        .mapToObj(wire -> runs.get(wire).gates(wire))
        .flatMap(List::stream)
        .toList();
  }
}
