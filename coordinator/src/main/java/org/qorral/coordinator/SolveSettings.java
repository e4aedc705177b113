package org.qorral.coordinator;

import java.time.Duration;
import java.util.Optional;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.io.Json;
import org.qorral.pce.optimize.DifferentialEvolution;
import org.qorral.pce.optimize.Guidance;
import org.qorral.pce.optimize.Optimizer;
import org.qorral.pce.spec.AlphaSchedule;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

/**
 * How a model is optimised. Immutable.
 *
 * @deprecated Give a {@link RunSpec} to {@link Solver#of(Problem, RunSpec)}.
 */
@Deprecated
@SuppressWarnings("deprecation")
public final class SolveSettings {
  private static final int MAX_RUNS = 10_000;

  private final Optimizer optimizer;
  private final Execution execution;
  private final long seed;
  private final int runs;
  private final Guidance guidance;
  private final Optional<Duration> timeLimit;

  private SolveSettings(
      Optimizer optimizer,
      Execution execution,
      long seed,
      int runs,
      Optional<Duration> timeLimit,
      Guidance guidance) {
    this.guidance = guidance;
    this.optimizer = optimizer;
    this.execution = execution;
    this.seed = seed;
    this.runs = runs;
    this.timeLimit = timeLimit;
  }

  /** One run of the paper's differential evolution on exact values. */
  public static SolveSettings paper(long seed) {
    return new SolveSettings(
        DifferentialEvolution.paper(),
        Execution.exact(),
        seed,
        1,
        Optional.empty(),
        Guidance.none());
  }

  public SolveSettings withOptimizer(Optimizer optimizer) {
    return new SolveSettings(optimizer, execution, seed, runs, timeLimit, guidance);
  }

  public SolveSettings withExecution(Execution execution) {
    return new SolveSettings(optimizer, execution, seed, runs, timeLimit, guidance);
  }

  /** Independent runs, one after another. */
  public SolveSettings withRuns(int runs) {
    if (runs < 1 || runs > MAX_RUNS) {
      throw new InvalidInputException("`runs` must be between 1 and " + MAX_RUNS + ", not " + runs);
    }
    return new SolveSettings(optimizer, execution, seed, runs, timeLimit, guidance);
  }

  /** The time for all runs together. Each gets an equal part. */
  public SolveSettings withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new InvalidInputException("`time-limit` must be a positive number of seconds");
    }
    return new SolveSettings(optimizer, execution, seed, runs, Optional.of(limit), guidance);
  }

  public SolveSettings withGuidance(Guidance guidance) {
    return new SolveSettings(optimizer, execution, seed, runs, timeLimit, guidance);
  }

  public Guidance guidance() {
    return guidance;
  }

  public Optimizer optimizer() {
    return optimizer;
  }

  public Execution execution() {
    return execution;
  }

  public long seed() {
    return seed;
  }

  public int runs() {
    return runs;
  }

  public Optional<Duration> timeLimit() {
    return timeLimit;
  }

  RunSpec toSpec() {
    CompileOptions options = execution.options();
    RunSpec.Builder spec =
        RunSpec.builder()
            .seed(seed)
            .runs(runs)
            .set(Settings.SPLIT, Settings.SPLIT.parse(execution.split().name()))
            .set(Settings.METHOD, options.method())
            .set(Settings.TRAJECTORIES, options.trajectories())
            .set(Settings.MAX_BOND, options.method() == Method.MPS ? options.maxBond() : 0)
            .set(Settings.LAYOUT, options.layout())
            .set(Settings.NO_SPARE_QUBITS, !options.spareQubits())
            .set(Settings.MITIGATE, options.mitigation())
            .set(Settings.ALPHA_SCHEDULE, AlphaSchedule.valueOf(guidance.schedule().name()))
            .set(Settings.KEEP_BEST, guidance.keepBest());
    if (execution.shotCount() > 0) {
      spec.shots(execution.shotCount());
    }
    if (execution.split() == Split.SHOTS && execution.shares() > 0) {
      spec.set(Settings.SHARES, execution.shares());
    }
    if (!guidance.warmStart().isEmpty()) {
      spec.set(Settings.WARM_SOLUTION, guidance.warmStart());
    }
    guidance.target().ifPresent(target -> spec.set(Settings.STOP_AT, target));
    timeLimit.ifPresent(
        limit ->
            spec.set(
                Settings.TIME_LIMIT,
                Math.max(0.001, Math.min(1e9, 1e-3 * (double) limit.toMillis()))));
    return spec.build().with(RunSpec.fromJson(Json.of(optimizer.settings())));
  }
}
