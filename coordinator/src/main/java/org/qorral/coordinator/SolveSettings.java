package org.qorral.coordinator;

import java.time.Duration;
import java.util.Optional;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.optimize.DifferentialEvolution;
import org.qorral.pce.optimize.Guidance;
import org.qorral.pce.optimize.Optimizer;

/** How a model is optimised. Immutable. */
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
      throw new InvalidInputException("--runs must be between 1 and " + MAX_RUNS + ", not " + runs);
    }
    return new SolveSettings(optimizer, execution, seed, runs, timeLimit, guidance);
  }

  /** The time for all runs together. Each gets an equal part. */
  public SolveSettings withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new InvalidInputException("--time-limit must be a positive number of seconds");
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

  /**
   * The seed of a run, counted from 0, with which that run can be repeated alone. Later runs get
   * hashed seeds, so that solves with neighbouring seeds share no run. They fit a JSON reader's
   * double.
   */
  long seedOf(int run) {
    return run == 0 ? seed : RandomStreams.hash(seed, run) >>> 11;
  }
}
