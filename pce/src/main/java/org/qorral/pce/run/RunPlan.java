package org.qorral.pce.run;

import static org.qorral.pce.spec.Settings.ALPHA;
import static org.qorral.pce.spec.Settings.ANSATZ;
import static org.qorral.pce.spec.Settings.BETA;
import static org.qorral.pce.spec.Settings.CHECKPOINT_EVERY;
import static org.qorral.pce.spec.Settings.LAYOUT;
import static org.qorral.pce.spec.Settings.METHOD;
import static org.qorral.pce.spec.Settings.MITIGATE;
import static org.qorral.pce.spec.Settings.NO_SPARE_QUBITS;
import static org.qorral.pce.spec.Settings.OPTIMIZER;
import static org.qorral.pce.spec.Settings.PENALTIES;
import static org.qorral.pce.spec.Settings.PLACEMENT;
import static org.qorral.pce.spec.Settings.QUBITS;
import static org.qorral.pce.spec.Settings.RUNS;
import static org.qorral.pce.spec.Settings.SEED;
import static org.qorral.pce.spec.Settings.SHOTS;
import static org.qorral.pce.spec.Settings.SPLIT;
import static org.qorral.pce.spec.Settings.TIME_LIMIT;
import static org.qorral.pce.spec.Settings.TRAJECTORIES;
import static org.qorral.pce.spec.Settings.WARM_SOLUTION;
import static org.qorral.pce.spec.Settings.WARM_START;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Method;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.io.Digests;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Model;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.Solution;
import org.qorral.pce.optimize.OptimizerType;
import org.qorral.pce.optimize.OptimizerTypes;
import org.qorral.pce.optimize.de.DifferentialEvolutionType;
import org.qorral.pce.spec.Placement;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;

/**
 * A {@link RunSpec} resolved against an instance and its vQPUs, with nothing left open but the
 * method {@code auto}, which a vQPU decides. Immutable.
 */
public final class RunPlan {
  /** The local searches that a classical warm start is the best of. */
  private static final int CLASSICAL_STARTS = 16;

  private final RunSpec given;
  private final RunSpec spec;
  private final Model model;
  private final Hardware hardware;
  private final CompileOptions options;

  private RunPlan(RunSpec given, RunSpec spec, Model model, Hardware hardware) {
    this.given = given;
    this.spec = spec;
    this.model = model;
    this.hardware = hardware;
    options = Inputs.options(spec);
    if (spec.has(OPTIMIZER)) {
      Resolver.check(this);
    }
  }

  /**
   * The plan of a solve.
   *
   * @throws InvalidInputException if the settings contradict each other, or do not suit the
   *     instance
   */
  public static RunPlan resolve(RunSpec given, Problem problem, Hardware hardware) {
    Resolver resolver = new Resolver(given, problem, hardware);
    Model model = resolver.model();
    RunSpec search = resolver.search(model);
    double batch = budget(search, model, !given.has(SHOTS) && !hardware.isNoisy()).batch();
    return new RunPlan(
        given,
        specOf(model)
            .with(resolver.measurement(batch))
            .with(search)
            .with(PLACEMENT, Placement.of(given, given.get(RUNS), hardware.vqpus())),
        model,
        hardware);
  }

  /** A plan without an optimiser, for looking at the circuit or measuring it once. */
  public static RunPlan resolveCircuit(RunSpec given, Problem problem, Hardware hardware) {
    Resolver resolver = new Resolver(given, problem, hardware);
    Model model = resolver.model();
    return new RunPlan(given, specOf(model).with(resolver.measurement(1)), model, hardware);
  }

  /** The settings that resolve to this model again, given its own problem. */
  public static RunSpec specOf(Model model) {
    return RunSpec.builder()
        .k(model.encoding().order())
        .set(QUBITS, model.encoding().qubits())
        .layers(model.layers())
        .set(ANSATZ, model.ansatz())
        .set(ALPHA, model.lossSettings().alpha())
        .set(BETA, model.lossSettings().beta())
        .set(PENALTIES, model.lossSettings().penalties())
        .build();
  }

  /** Every decision. With the model's problem, it resolves to this very plan again. */
  public RunSpec spec() {
    return spec;
  }

  public <T> T get(Setting<T> setting) {
    return spec.get(setting);
  }

  public Model model() {
    return model;
  }

  public Hardware hardware() {
    return hardware;
  }

  public CompileOptions options() {
    return options;
  }

  public OptimizerType optimizer() {
    return OptimizerTypes.named(get(OPTIMIZER));
  }

  /** The settings that were given in vain. */
  public Unused unused() {
    return Resolver.unused(given, this);
  }

  /** With the method that a vQPU chose. */
  public RunPlan withMethod(Method method) {
    return new RunPlan(given, spec.with(METHOD, method), model, hardware);
  }

  public RunPlan withSeed(long seed) {
    return new RunPlan(given, spec.with(SEED, seed), model, hardware);
  }

  public RunPlan withPlacement(Placement placement) {
    return new RunPlan(given, spec.with(PLACEMENT, placement), model, hardware);
  }

  /** How often a worker sends a checkpoint of its run. */
  public double checkpointSeconds() {
    double seconds = given.get(CHECKPOINT_EVERY);
    return seconds >= 0.001 ? seconds : CHECKPOINT_EVERY.defaultValue().orElseThrow();
  }

  /** 0 for exact values. */
  public long shots() {
    return spec.find(SHOTS).orElse(0L);
  }

  /** Whether values are free of sampling error. */
  public boolean isExact() {
    return shots() == 0 && get(METHOD) != Method.TRAJECTORIES;
  }

  /** The time for all runs together. */
  public Optional<Duration> timeLimit() {
    return timeLimit(spec);
  }

  static Optional<Duration> timeLimit(RunSpec spec) {
    return spec.find(TIME_LIMIT).map(seconds -> Duration.ofMillis(Math.round(1000 * seconds)));
  }

  /** Each run's part of the time limit, or infinity. */
  public double secondsPerRun() {
    return timeLimit()
        .map(limit -> 1e-3 * (double) limit.toMillis() / get(RUNS))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The work of one run. */
  public OptimizerType.Budget budget() {
    return budget(spec, model, shots() == 0 && !hardware.isNoisy());
  }

  private static OptimizerType.Budget budget(RunSpec search, Model model, boolean adjoint) {
    return OptimizerTypes.named(search.get(OPTIMIZER))
        .budget(search, model.circuit().parameters(), adjoint);
  }

  /**
   * The seed of a run, counted from 0, with which that run can be repeated alone. Later runs get
   * hashed seeds, so that solves with neighbouring seeds share no run. They fit a JSON reader's
   * double.
   */
  public long seedOf(int run) {
    return run == 0 ? get(SEED) : RandomStreams.hash(get(SEED), run) >>> 11;
  }

  /**
   * The solution that a run's circuit is first fitted to. A classical one follows from its seed.
   */
  public Optional<Solution> warmStart(int run) {
    return spec.has(WARM_START)
        ? Optional.of(Outcome.classical(model.problem(), CLASSICAL_STARTS, seedOf(run)))
        : spec.find(WARM_SOLUTION).map(model.problem()::score);
  }

  /** Names all that decides the result, and nothing else: not the number of vQPUs, for example. */
  public String hash() {
    return hash(ProblemTypes.fingerprint(model.problem()));
  }

  /** As {@link #hash()}, for a caller that knows the problem's fingerprint already. */
  public String hash(String fingerprint) {
    boolean maySample =
        hardware.isNoisy() && (get(METHOD) == Method.AUTO || get(METHOD) == Method.TRAJECTORIES);
    RunSpec deciding = spec.without(SPLIT, PLACEMENT);
    deciding = maySample ? deciding : deciding.without(TRAJECTORIES);
    deciding = hardware.isNoisy() ? deciding : deciding.without(MITIGATE, LAYOUT, NO_SPARE_QUBITS);
    deciding = isExact() ? deciding : deciding.without(DifferentialEvolutionType.POLISH);
    // Settings at their defaults are left out, so that a new setting changes no plan's name.
    Map<String, JsonNode> sorted = new TreeMap<>();
    deciding
        .only(deciding.given().stream().filter(spec::changes).toList())
        .toJson()
        .forEachEntry(sorted::put);
    String identity =
        String.join(
            " ",
            fingerprint,
            ProblemTypes.isSmooth(model.problem()) ? "smooth" : "plain",
            hardware.precision().name(),
            Hardware.noiseIdentity(hardware.noiseJson()).map(JsonNode::toString).orElse("ideal"),
            Json.of(sorted).toString());
    return Digests.sha256(identity.getBytes(StandardCharsets.UTF_8)).substring(0, 24);
  }
}
