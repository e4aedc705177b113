package org.qorral.coordinator;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.qorral.client.VqpuException;
import org.qorral.coordinator.internal.folder.Journal;
import org.qorral.pce.Model;
import org.qorral.pce.Problem;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.run.Run;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.run.RunRecord;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Optimises a model on a pool of vQPUs. One solver serves one solve. */
public final class Solver {
  private static final Logger LOG = LoggerFactory.getLogger(Solver.class);

  private final BiFunction<VqpuPool, UnaryOperator<RunSpec>, RunPlan> planner;
  private final List<RunRecord> finished = new ArrayList<>();
  private Consumer<Progress> listener = progress -> {};
  private Consumer<String> warnings = warning -> LOG.warn("{}", warning);
  private @Nullable RunFolder folder;
  private volatile boolean stopped;

  private Solver(BiFunction<VqpuPool, UnaryOperator<RunSpec>, RunPlan> planner) {
    this.planner = planner;
  }

  /**
   * Solves a model that the caller has built.
   *
   * @deprecated Use {@link #of(Problem, RunSpec)}, with {@link RunPlan#specOf} for such a model.
   */
  @Deprecated
  public Solver(Model model, SolveSettings settings) {
    this(
        (pool, asBegun) ->
            RunPlan.resolve(
                asBegun.apply(RunPlan.specOf(model).with(settings.toSpec())),
                model.problem(),
                pool.hardware()));
  }

  /** Resolves the spec when the pool is known, with the command line's defaults and checks. */
  public static Solver of(Problem problem, RunSpec spec) {
    return new Solver(
        (pool, asBegun) -> {
          pool.hardware().requireSuitable(spec, Inputs.noise(spec));
          RunPlan plan = RunPlan.resolve(asBegun.apply(spec), problem, pool.hardware());
          plan.unused()
              .when(
                  true,
                  "on a pool that is running already",
                  Settings.join(List.of(Settings.POOL, Settings.KERNEL)).toArray(Setting<?>[]::new))
              .when(
                  true,
                  "on a solver, which takes its folder from savingTo",
                  Settings.OUT,
                  Settings.RESUME)
              .warn();
          return plan;
        });
  }

  /** To continue a folder, resolve the plan from {@link RunFolder#asBegun}. */
  public static Solver of(RunPlan plan) {
    return new Solver((pool, asBegun) -> plan);
  }

  /** Called on the solving thread after every step. */
  public Solver onProgress(Consumer<Progress> listener) {
    this.listener = listener;
    return this;
  }

  /** Takes the warning about variables that the circuit cannot move, which is otherwise logged. */
  public Solver onWarning(Consumer<String> warnings) {
    this.warnings = warnings;
    return this;
  }

  /**
   * Keeps the history, checkpoints and result there, and continues from its checkpoint if it has
   * one.
   */
  public Solver savingTo(RunFolder folder) {
    this.folder = folder;
    return this;
  }

  /**
   * From any thread: makes {@link #solve} write a checkpoint and throw {@link
   * CancellationException}.
   */
  public void stop() {
    stopped = true;
  }

  /**
   * Does every run.
   *
   * @throws NoVqpuException if all vQPUs are gone, after writing a checkpoint
   */
  public SolveResult solve(VqpuPool pool) {
    RunPlan requested =
        planner.apply(pool, folder == null ? UnaryOperator.identity() : folder::asBegun);
    PoolCircuit estimator = pool.load(requested);
    RunPlan plan = requested.withMethod(estimator.compilation().method());
    IntFunction<Run> runs = index -> new Run(plan, index, estimator, this::isStopped);
    // The first run comes first, because it refuses a population that is too large.
    Run run = runs.apply(0);
    FrozenVariables frozen = new FrozenVariables(plan, pool);
    frozen.warning().ifPresent(warnings);
    estimator.announce();
    try (Journal journal = folder == null ? Journal.NONE : folder.open(plan, pool, estimator)) {
      run = journal.restore(finished, runs).orElse(run);
      while (finished.size() < plan.get(Settings.RUNS)) {
        run = run.status().run() == finished.size() ? run : runs.apply(finished.size());
        finish(run, journal);
      }
      SolveResult result =
          new SolveResult(
              plan,
              plan.get(Settings.MAX_BOND) > 0 ? remeasured(pool, plan) : estimator,
              finished,
              frozen.variables());
      try {
        journal.conclude(finished, result);
      } catch (UncheckedIOException e) {
        throw new UnsavedResultException(e, result);
      }
      return result;
    }
  }

  /**
   * Measures each run's angles again, so that the discarded weight is that of the results, also
   * after a resume.
   */
  private PoolCircuit remeasured(VqpuPool pool, RunPlan plan) {
    PoolCircuit circuit = pool.load(plan);
    finished.forEach(
        run ->
            plan.model()
                .evaluate(
                    circuit,
                    run.parameters().stream().mapToDouble(Double::doubleValue).toArray(),
                    run.seed()));
    return circuit;
  }

  private boolean isStopped() {
    return stopped || Thread.currentThread().isInterrupted();
  }

  private void finish(Run run, Journal journal) {
    try {
      while (run.finished().isEmpty()) {
        if (isStopped()) {
          throw new CancellationException();
        }
        if (run.step()) {
          listener.accept(StepProgress.of(run.status()));
          journal.record(finished, run);
        }
      }
      if (run.status().evaluations() == 0 && finished.isEmpty()) {
        LOG.warn(
            "The time limit came before the first step ended, so nothing was optimised. Raise `time-limit`.");
      }
      finished.add(run.conclude());
    } catch (CancellationException | NoVqpuException | VqpuException e) {
      journal.checkpoint(finished, run);
      throw e instanceof CancellationException
          ? new CancellationException("the run was stopped")
          : e;
    }
  }
}
