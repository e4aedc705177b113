package org.qorral.pce.run;

import static org.qorral.pce.spec.Settings.ALPHA;
import static org.qorral.pce.spec.Settings.ALPHA_SCHEDULE;
import static org.qorral.pce.spec.Settings.ANSATZ;
import static org.qorral.pce.spec.Settings.BETA;
import static org.qorral.pce.spec.Settings.CHECKPOINT_EVERY;
import static org.qorral.pce.spec.Settings.CLASSICAL;
import static org.qorral.pce.spec.Settings.GUIDANCE;
import static org.qorral.pce.spec.Settings.K;
import static org.qorral.pce.spec.Settings.KEEP_BEST;
import static org.qorral.pce.spec.Settings.LAYERS;
import static org.qorral.pce.spec.Settings.LAYOUT;
import static org.qorral.pce.spec.Settings.MEASUREMENT;
import static org.qorral.pce.spec.Settings.METHOD;
import static org.qorral.pce.spec.Settings.MITIGATE;
import static org.qorral.pce.spec.Settings.NO_SPARE_QUBITS;
import static org.qorral.pce.spec.Settings.OPTIMIZER;
import static org.qorral.pce.spec.Settings.OUT;
import static org.qorral.pce.spec.Settings.PENALTIES;
import static org.qorral.pce.spec.Settings.PLACEMENT;
import static org.qorral.pce.spec.Settings.PRESET;
import static org.qorral.pce.spec.Settings.QUBITS;
import static org.qorral.pce.spec.Settings.RUNS;
import static org.qorral.pce.spec.Settings.SEED;
import static org.qorral.pce.spec.Settings.SHARES;
import static org.qorral.pce.spec.Settings.SHOTS;
import static org.qorral.pce.spec.Settings.SIMULATION;
import static org.qorral.pce.spec.Settings.SPLIT;
import static org.qorral.pce.spec.Settings.STEPS;
import static org.qorral.pce.spec.Settings.STOP_AT;
import static org.qorral.pce.spec.Settings.TRAJECTORIES;
import static org.qorral.pce.spec.Settings.WARM_SOLUTION;
import static org.qorral.pce.spec.Settings.WARM_START;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Bonds;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Model;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;
import org.qorral.pce.optimize.BestPreset;
import org.qorral.pce.optimize.OptimizerType;
import org.qorral.pce.optimize.OptimizerTypes;
import org.qorral.pce.optimize.adam.AdamType;
import org.qorral.pce.optimize.de.DifferentialEvolutionType;
import org.qorral.pce.optimize.ilshade.IlShadeType;
import org.qorral.pce.spec.AlphaSchedule;
import org.qorral.pce.spec.Placement;
import org.qorral.pce.spec.Preset;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.pce.spec.Split;

/**
 * Decides every setting that a spec leaves open, and checks the settings against each other. A
 * setting that is given wins over the preset, and the preset over the setting's own default.
 */
final class Resolver {
  private final RunSpec given;
  private final Hardware hardware;
  private final Optional<BestPreset> best;
  private final Problem problem;

  Resolver(RunSpec given, Problem problem, Hardware hardware) {
    this.given = given;
    this.hardware = hardware;
    best =
        given.get(PRESET) == Preset.BEST
            ? Optional.of(
                new BestPreset(
                    problem,
                    given.find(SHOTS).orElse(0L),
                    hardware.isNoisy(),
                    RunPlan.timeLimit(given).map(limit -> limit.dividedBy(given.get(RUNS)))))
            : Optional.empty();
    this.problem = best.map(BestPreset::problem).orElse(problem);
  }

  Model model() {
    int variables = problem.variables();
    int k = given.find(K).orElseGet(() -> Encoding.defaultOrder(variables));
    int qubits =
        given
            .find(QUBITS)
            .or(() -> best.map(preset -> preset.qubits(k)))
            .orElseGet(() -> Encoding.leastQubits(variables, k));
    Encoding.requireFit(
        variables, k, qubits, suitsMps(qubits) ? Basis.MAX_QUBITS : hardware.maxQubits());
    Encoding encoding = Encoding.of(variables, k, qubits);
    LossSettings loss =
        best.map(preset -> preset.lossSettings(encoding))
            .orElseGet(() -> problem.defaultLossSettings(k, qubits));
    return new Model(
        problem,
        encoding,
        given.find(ANSATZ).or(() -> best.map(BestPreset::ansatz)).orElse(Ansatz.RING),
        given
            .find(LAYERS)
            .or(() -> best.map(preset -> preset.layers(encoding)))
            .orElseGet(encoding::defaultLayers),
        new LossSettings(
            given.find(ALPHA).orElse(loss.alpha()),
            given.find(BETA).orElse(loss.beta()),
            given.find(PENALTIES).orElse(loss.penalties())));
  }

  /** No default depth is shallow enough for a circuit that is too wide for the state vector. */
  private boolean suitsMps(int qubits) {
    return given.get(METHOD) == Method.MPS
        || (given.get(METHOD) == Method.AUTO
            && given.has(LAYERS)
            && qubits > hardware.maxQubits()
            && qubits <= Basis.MAX_QUBITS
            && Bonds.staySmall(
                given.find(ANSATZ).orElse(Ansatz.RING).circuit(qubits, given.get(LAYERS))));
  }

  /** The optimiser's name and settings, and what guides it. */
  RunSpec search(Model model) {
    RunSpec planned =
        best.map(preset -> preset.search(model)).orElse(RunSpec.empty().with(OPTIMIZER, "de"));
    OptimizerType type = OptimizerTypes.named(planned.with(given).get(OPTIMIZER));
    refuseOthersSettings(type);
    if (!type.name().equals(planned.get(OPTIMIZER))) {
      planned = RunSpec.empty();
    } else if (given.get(ALPHA_SCHEDULE) == AlphaSchedule.ITERATIVE) {
      // Each rise of alpha repeats the whole search, so one round is enough.
      planned = planned.without(AdamType.ROUNDS);
    }
    boolean rises = best.isPresent() && type.traits().contains(OptimizerType.Trait.WORKS_IN_ROUNDS);
    RunSpec guidance =
        given
            .withDefault(ALPHA_SCHEDULE, rises ? AlphaSchedule.RISING : AlphaSchedule.FIXED)
            .withDefault(KEEP_BEST, best.isPresent())
            .completed(GUIDANCE);
    return RunSpec.empty()
        .with(OPTIMIZER, type.name())
        .with(type.resolve(planned.with(given), model.circuit().parameters()))
        .with(withWarmStart(guidance));
  }

  private void refuseOthersSettings(OptimizerType type) {
    for (Setting<?> setting :
        given.only(OptimizerTypes.settings()).without(type.settings()).given()) {
      // Released scripts pass the polish to every optimiser, so it only gets a warning.
      if (!setting.equals(DifferentialEvolutionType.POLISH)) {
        throw new InvalidInputException(
            setting
                + " is not a setting of the optimiser "
                + type.name()
                + "; leave it out, or choose another `optimizer`");
      }
    }
  }

  /** A plan holds a warm start's values in place of its file, so that it can be sent elsewhere. */
  private RunSpec withWarmStart(RunSpec guidance) {
    if (guidance.has(WARM_START) && guidance.has(WARM_SOLUTION)) {
      throw new InvalidInputException(
          "`warm-start` and `warm-solution` both name a start; give one");
    }
    Optional<Solution> start =
        guidance
            .find(WARM_START)
            .filter(name -> !name.equals(CLASSICAL))
            .map(file -> Inputs.solution(problem, Path.of(file)))
            .or(() -> guidance.find(WARM_SOLUTION).map(this::warmSolution));
    return start
        .map(solution -> guidance.without(WARM_START).with(WARM_SOLUTION, solution.values()))
        .orElse(guidance);
  }

  private Solution warmSolution(List<Integer> values) {
    try {
      return problem.score(values);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(WARM_SOLUTION + ": " + e.getMessage(), e);
    }
  }

  /** How the circuit is measured, when {@code batch} evaluations are under way at once. */
  RunSpec measurement(double batch) {
    Split split = given.get(SPLIT);
    if (split == Split.SHOTS && !given.has(SHOTS)) {
      throw new InvalidInputException("`split` shots has no shots to divide; add `shots` N");
    }
    if (given.has(SHARES) && split != Split.SHOTS) {
      throw new InvalidInputException(
          "`shares` has no effect without `split` shots; add that, or leave it out");
    }
    for (Setting<?> setting : List.of(LAYOUT, MITIGATE, NO_SPARE_QUBITS, TRAJECTORIES)) {
      if (given.changes(setting) && !hardware.isNoisy()) {
        throw new InvalidInputException(
            setting + " is for noisy runs; give the vQPUs a `device`, or leave it out");
      }
    }
    RunSpec measurement =
        given
            .with(SEED, Inputs.seed(given))
            .completed(Settings.join(List.of(MEASUREMENT, SIMULATION, List.of(RUNS))));
    if (split == Split.SHOTS) {
      long shares = given.find(SHARES).orElse(hardware.vqpus());
      return measurement.with(SHARES, (int) Math.min(shares, given.get(SHOTS)));
    }
    // The basis split simulates each circuit three times, which pays only if vQPUs would be idle.
    boolean hasIdleVqpus = given.has(SHOTS) && 3 * batch <= hardware.vqpus();
    return split == Split.AUTO
        ? measurement.with(SPLIT, hasIdleVqpus ? Split.BASIS : Split.POPULATION)
        : measurement;
  }

  /** Refuses a search that cannot work with the plan's loss or with its kind of values. */
  static void check(RunPlan plan) {
    OptimizerType type = plan.optimizer();
    AlphaSchedule schedule = plan.get(ALPHA_SCHEDULE);
    if (schedule == AlphaSchedule.RISING
        && !type.traits().contains(OptimizerType.Trait.WORKS_IN_ROUNDS)) {
      throw new InvalidInputException(
          "`alpha-schedule` rising is for adam and spsa, as the others compare losses across steps; use fixed or iterative");
    }
    if (plan.get(ALPHA).isInfinite()
        && (schedule != AlphaSchedule.FIXED
            || type.traits().contains(OptimizerType.Trait.NEEDS_SLOPES))) {
      throw new InvalidInputException(
          "`alpha` inf has no slope and cannot rise; give a finite alpha");
    }
    if (!plan.isExact() && type.traits().contains(OptimizerType.Trait.NEEDS_EXACT_VALUES)) {
      throw new InvalidInputException(
          type.name()
              + " cannot search a line through sampled values; use `optimizer` adam or spsa");
    }
    if (plan.spec().has(STOP_AT) && !(plan.get(KEEP_BEST) && plan.isExact())) {
      throw new InvalidInputException(
          "`stop-at` watches the best exact result met on the way; use it with `preset` best or `keep-best`, and without shots or trajectories");
    }
  }

  /** The settings of {@code given} that change nothing in {@code plan}. */
  static Unused unused(RunSpec given, RunPlan plan) {
    RunSpec withMethod = given.with(METHOD, plan.get(METHOD));
    Unused unused =
        Unused.on(plan.hardware(), withMethod)
            .atWidth(plan.get(QUBITS))
            .when(
                given.has(SHARES) && given.get(SHARES) > plan.get(SHARES),
                "beyond the number of shots",
                SHARES)
            .when(
                plan.get(PLACEMENT) == Placement.NODES && given.get(SPLIT) == Split.BASIS,
                "when each run has one vQPU",
                SPLIT)
            .when(
                !given.has(OUT)
                    && (plan.get(PLACEMENT) != Placement.NODES
                        || !(given.get(CHECKPOINT_EVERY) >= 0.001)),
                "without `out`",
                CHECKPOINT_EVERY);
    if (!plan.spec().has(OPTIMIZER)) {
      return unused.when(plan.isExact(), "on exact values", SEED);
    }
    OptimizerType type = plan.optimizer();
    Setting<Boolean> polish = DifferentialEvolutionType.POLISH;
    return unused
        .when(!plan.spec().has(polish), "with the optimiser " + type.name(), polish)
        .when(!plan.isExact(), "on sampled values", polish)
        .when(given.has(IlShadeType.EVALUATIONS), "when `evaluations` is given", STEPS)
        .when(
            !plan.isExact() && !type.traits().contains(OptimizerType.Trait.WORKS_IN_ROUNDS),
            "on sampled values with the optimiser " + type.name(),
            KEEP_BEST);
  }
}
