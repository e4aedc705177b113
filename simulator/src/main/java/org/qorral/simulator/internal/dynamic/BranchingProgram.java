package org.qorral.simulator.internal.dynamic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Condition;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Histogram;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.Operation;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.Step;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.device.Readout;
import org.qorral.circuit.device.Relaxation;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.io.Units;
import org.qorral.circuit.transpile.DynamicTranspiler;
import org.qorral.circuit.transpile.Instruction;
import org.qorral.simulator.internal.kernels.ScalarState;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.method.DynamicExecutable;
import org.qorral.simulator.internal.method.RequestChecks;
import org.qorral.simulator.internal.noise.Channel;
import org.qorral.simulator.internal.sampling.Binomial;
import org.qorral.simulator.internal.sampling.Outcomes;

/**
 * Runs an experiment that measures on the way. All shots begin as one state, which forks wherever
 * chance decides: at a measurement, a reset or an error. So shots with the same history are
 * simulated once.
 */
public final class BranchingProgram implements DynamicExecutable {
  private static final int MOST_EXACT_PATHS = 1 << 16;
  private static final List<Gate> PAULIS = List.of(Gate.ID, Gate.X, Gate.Y, Gate.Z);

  /** The experiment without its nesting. */
  private sealed interface Statement {}

  private record ApplyChannel(Channel step) implements Statement {}

  /** A reset has no bit. */
  private record Collapse(int qubit, OptionalInt bit, Readout readout) implements Statement {}

  private record JumpUnless(Condition condition, int skipped) implements Statement {}

  /** A state, with its shots or its probability. */
  private static final class Path {
    final ScalarState state;
    final BitSet bits = new BitSet();
    double amount;
    int line;

    Path(ScalarState state, double amount) {
      this.state = state;
      this.amount = amount;
    }
  }

  private record Option(double probability, Consumer<Path> effect) {}

  private final Experiment experiment;
  private final Optional<NoiseModel> noise;
  private final List<Integer> physical;
  private final List<String> warnings;
  private final List<Statement> lines = new ArrayList<>();

  public BranchingProgram(Experiment source, Optional<NoiseModel> noise, CompileOptions options) {
    if (noise.isPresent() && noise.get().hasIdleRelaxation()) {
      throw new InvalidInputException(
          "`idle-relaxation` needs a fixed schedule, which a circuit that measures on the way lacks; leave it out");
    }
    DynamicTranspiler.Placed placed =
        noise
            .map(model -> DynamicTranspiler.transpile(source, model.device(), options))
            .orElseGet(() -> new DynamicTranspiler.Placed(source, List.of()));
    this.noise = noise;
    experiment = placed.experiment();
    physical = placed.physical();
    warnings =
        options.trajectories() == CompileOptions.defaults().trajectories()
            ? List.of()
            : List.of(
                "`trajectories` has no effect on a circuit that measures, resets or branches before its end, as every shot draws its own errors.");
    RequestChecks.checkCircuit(experiment.gates(), ScalarState.MAX_QUBITS);
    flatten(experiment.steps());
  }

  private void flatten(List<Step> steps) {
    Readout perfect = new Readout(0, 0, 0, 0);
    for (Step step : steps) {
      if (step instanceof Step.Apply apply) {
        noise
            .map(
                model ->
                    Channel.of(List.of(new Instruction.Apply(apply.operation())), physical, model))
            .orElseGet(() -> List.of(new Channel.Unitary(apply.operation())))
            .forEach(each -> lines.add(new ApplyChannel(each)));
      } else if (step instanceof Step.Measure measure) {
        lines.add(
            new Collapse(
                measure.qubit(),
                OptionalInt.of(measure.bit()),
                noise.map(model -> model.readout(physical.get(measure.qubit()))).orElse(perfect)));
      } else if (step instanceof Step.Reset reset) {
        lines.add(new Collapse(reset.qubit(), OptionalInt.empty(), perfect));
      } else if (step instanceof Step.Branch branch) {
        int test = lines.size();
        flatten(branch.then());
        int end = lines.size();
        flatten(branch.otherwise());
        lines.add(end, new JumpUnless(new Condition.Constant(0), lines.size() - end));
        lines.add(test, new JumpUnless(branch.condition(), end + 1 - test));
      }
    }
  }

  @Override
  public Histogram run(double[] parameters, Sampling sampling, ThreadTeam workers) {
    if (sampling.isExact() && noise.isPresent()) {
      throw new InvalidInputException(
          "a noisy circuit that measures on the way has no exact probabilities here; use shots");
    }
    // The smaller side of a fork goes first, so each state that waits has at least twice the shots
    // of the next.
    double waiting =
        Math.min(
            (double)
                lines.stream()
                    .filter(line -> line instanceof Collapse || noise.isPresent())
                    .count(),
            Math.log(sampling.isExact() ? 1 / Outcomes.NEGLIGIBLE : (double) sampling.shots())
                / Math.log(2));
    double bytes = Math.scalb(2.0 * Double.BYTES * (waiting + 2), experiment.qubits());
    if (bytes > (double) workers.memoryBytes()) {
      throw new InvalidInputException(
          "measuring on the way keeps several states of "
              + experiment.qubits()
              + " qubits, "
              + Units.bytes(bytes)
              + " in all, which does not fit this vQPU; use fewer qubits");
    }
    Traversal walk = new Traversal(parameters, sampling, workers);
    walk.follow(
        new Path(
            new ScalarState(
                experiment.qubits(), new double[Scratch.ORIGIN + (2 << experiment.qubits())]),
            sampling.isExact() ? 1 : (double) sampling.shots()));
    Optional<String> report =
        noise.map(model -> Json.object().set("layout", Json.of(physical)).toString());
    return new Histogram(
        walk.weights,
        new Compilation(
            noise.isPresent() ? Method.TRAJECTORIES : Method.STATEVECTOR, report, warnings),
        0);
  }

  /** Follows every history of one member through the statements. */
  private final class Traversal {
    final SortedMap<String, Double> weights = new TreeMap<>();
    private final double[] parameters;
    private final boolean exact;
    private final UniformRandomProvider random;
    private final ThreadTeam workers;
    private int paths;

    Traversal(double[] parameters, Sampling sampling, ThreadTeam workers) {
      this.parameters = parameters;
      this.workers = workers;
      exact = sampling.isExact();
      random = RandomStreams.forShots(sampling, 0, Basis.Z);
    }

    void follow(Path path) {
      if (exact && ++paths > MOST_EXACT_PATHS) {
        throw new InvalidInputException(
            "the circuit has more than "
                + MOST_EXACT_PATHS
                + " histories, too many for exact probabilities; use shots");
      }
      while (path.line < lines.size()) {
        workers.checkCancelled();
        Statement line = lines.get(path.line++);
        if (line instanceof JumpUnless jump) {
          path.line += jump.condition().evaluate(path.bits) == 0 ? jump.skipped() : 0;
        } else if (line instanceof Collapse collapse) {
          fork(path, outcomes(collapse, path.state.weightOfOne(collapse.qubit())));
        } else if (((ApplyChannel) line).step() instanceof Channel.Unitary unitary) {
          path.state.apply(unitary.operation(), parameters, 0);
        } else {
          fork(path, errors(((ApplyChannel) line).step(), path.state));
        }
      }
      weights.merge(Outcomes.text(path.bits, experiment.bits()), path.amount, Double::sum);
    }

    /** Follows each option on a copy of {@code path}, except the largest, which reuses it. */
    private void fork(Path path, List<Option> options) {
      double[] amounts = new double[options.size()];
      double left = path.amount;
      int largest = 0;
      for (int i = 0; i < amounts.length; i++) {
        double mass =
            options.subList(i, amounts.length).stream().mapToDouble(Option::probability).sum();
        double share = mass > 0 ? options.get(i).probability() / mass : 0;
        amounts[i] = exact ? left * share : (double) Binomial.draw(random, (long) left, share);
        left -= amounts[i];
        largest = amounts[i] > amounts[largest] ? i : largest;
      }
      for (int i = 0; i < amounts.length; i++) {
        if (i != largest && amounts[i] > Outcomes.NEGLIGIBLE) {
          Path copy = new Path(path.state.copy(), amounts[i]);
          copy.bits.or(path.bits);
          copy.line = path.line;
          options.get(i).effect().accept(copy);
          follow(copy);
        }
      }
      path.amount = amounts[largest];
      options.get(largest).effect().accept(path);
    }
  }

  private static List<Option> outcomes(Collapse collapse, double one) {
    List<Option> options = new ArrayList<>();
    for (boolean found : new boolean[] {false, true}) {
      double weight = found ? one : 1 - one;
      double misread = found ? collapse.readout().zeroForOne() : collapse.readout().oneForZero();
      for (boolean read : new boolean[] {found, !found}) {
        options.add(
            new Option(
                weight * (read == found ? 1 - misread : misread),
                path -> {
                  path.state.scaleHalves(
                      collapse.qubit(),
                      found ? 0 : 1 / Math.sqrt(weight),
                      found ? 1 / Math.sqrt(weight) : 0);
                  collapse
                      .bit()
                      .ifPresentOrElse(
                          bit -> path.bits.set(bit, read),
                          () -> pauli(path, collapse.qubit(), found ? 1 : 0));
                }));
      }
    }
    return options;
  }

  private static List<Option> errors(Channel step, ScalarState state) {
    int wire = step.wires().get(0);
    if (step instanceof Channel.Depolarise depolarise) {
      int count = 1 << (2 * step.wires().size());
      return IntStream.range(0, count)
          .mapToObj(
              string ->
                  new Option(
                      depolarise.lambda() / count + (string == 0 ? 1 - depolarise.lambda() : 0),
                      path ->
                          IntStream.range(0, step.wires().size())
                              .forEach(
                                  i -> pauli(path, step.wires().get(i), string >> (2 * i) & 3))))
          .toList();
    }
    // Amplitude damping, and then as much dephasing as it leaves.
    Relaxation relaxation = ((Channel.Relax) step).relaxation();
    double kept = Math.sqrt(relaxation.population());
    double one = state.weightOfOne(wire);
    double stay = 1 - one * (1 - relaxation.population());
    double flip = kept == 0 ? 0 : Math.max(0, 1 - relaxation.coherence() / kept) / 2;
    return List.of(
        new Option(
            stay * (1 - flip),
            path -> path.state.scaleHalves(wire, 1 / Math.sqrt(stay), kept / Math.sqrt(stay))),
        new Option(
            stay * flip,
            path -> path.state.scaleHalves(wire, 1 / Math.sqrt(stay), -kept / Math.sqrt(stay))),
        new Option(
            1 - stay,
            path -> {
              path.state.scaleHalves(wire, 0, 1 / Math.sqrt(one));
              pauli(path, wire, 1);
            }));
  }

  private static void pauli(Path path, int wire, int which) {
    if (which > 0) {
      path.state.apply(
          new Operation(PAULIS.get(which), List.of(wire), List.of()), new double[0], 0);
    }
  }
}
