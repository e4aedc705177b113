package org.qorral.circuit.transpile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Operation;
import org.qorral.circuit.Step;
import org.qorral.circuit.device.Device;

/**
 * Puts an experiment that branches on a device. Every SWAP is undone at once, so that both sides of
 * a branch end in one layout.
 */
public final class DynamicTranspiler {
  /** The experiment in native gates, and the device's qubit for each of its own. */
  public record Placed(Experiment experiment, List<Integer> physical) {}

  private final List<Integer> homes;
  private final Graph live;
  private final Graph all;
  private final Synthesis synthesis;

  private DynamicTranspiler(Device device, List<Integer> physical, List<Integer> homes) {
    this.homes = homes;
    live = new UsableDevice(device, qubit -> true, edge -> !edge.isDead()).graph().among(physical);
    all = new UsableDevice(device, qubit -> true, edge -> true).graph().among(physical);
    synthesis =
        new Synthesis(
            physical.size(),
            (a, b) ->
                UsableDevice.edgeBetween(device, physical.get(a), physical.get(b)).control()
                    == physical.get(a));
  }

  /** Lays the experiment out on the device, and rewrites it in native gates. */
  public static Placed transpile(Experiment experiment, Device device, CompileOptions options) {
    Circuit gates = experiment.gates();
    List<Operation> rotations = Transpiler.rotationsWithinLimits(gates);
    if (Passthrough.applies(gates, device, options.layout())) {
      return new Placed(experiment, options.layout());
    }
    List<Router.Pair> pairs =
        rotations.stream()
            .filter(rotation -> rotation.qubits().size() == 2)
            .map(pair -> new Router.Pair(pair.qubit(0), pair.qubit(1)))
            .toList();
    Layouts layouts = new Layouts(device, experiment.qubits(), pairs);
    Layouts.Choice choice =
        options.layout().isEmpty() ? layouts.byErrorRates(false) : layouts.given(options.layout());
    List<Step> steps =
        new DynamicTranspiler(device, choice.qubits(), choice.route().start())
            .write(experiment.steps());
    return new Placed(
        new Experiment(choice.qubits().size(), experiment.parameters(), experiment.bits(), steps),
        choice.qubits());
  }

  private List<Step> write(List<Step> steps) {
    List<Step> written = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.Apply apply) {
        apply.operation().rotations().forEach(this::rotate);
      } else if (step instanceof Step.Measure measure) {
        flush(IntStream.of(homes.get(measure.qubit())), written);
        written.add(new Step.Measure(homes.get(measure.qubit()), measure.bit()));
      } else if (step instanceof Step.Reset reset) {
        flush(IntStream.of(homes.get(reset.qubit())), written);
        written.add(new Step.Reset(homes.get(reset.qubit())));
      } else if (step instanceof Step.Branch branch) {
        flush(IntStream.range(0, all.size()), written);
        written.add(
            new Step.Branch(branch.condition(), write(branch.then()), write(branch.otherwise())));
      }
    }
    flush(IntStream.range(0, all.size()), written);
    return written;
  }

  private void flush(IntStream wires, List<Step> into) {
    wires.forEach(synthesis::flush);
    synthesis.gates().forEach(gate -> into.add(new Step.Apply(gate)));
    synthesis.gates().clear();
  }

  private void rotate(Operation rotation) {
    int from = homes.get(rotation.qubit(0));
    if (rotation.qubits().size() == 1) {
      synthesis.run(from).rotate(rotation);
      return;
    }
    int to = homes.get(rotation.qubit(1));
    List<Integer> path =
        (live.shortestPath(from, to).isEmpty() ? all : live).shortestPath(from, to);
    int last = path.size() - 2;
    IntStream.range(0, last).forEach(i -> synthesis.swap(path.get(i), path.get(i + 1)));
    synthesis.rotate(
        rotation.gate().axis().orElseThrow(), rotation.angles().get(0), path.get(last), to);
    IntStream.range(0, last)
        .forEach(i -> synthesis.swap(path.get(last - i), path.get(last - i - 1)));
  }
}
