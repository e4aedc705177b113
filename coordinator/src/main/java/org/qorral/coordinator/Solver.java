package org.qorral.coordinator;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.qorral.client.VqpuException;
import org.qorral.coordinator.internal.folder.Journal;
import org.qorral.coordinator.internal.workers.PoolScorer;
import org.qorral.pce.Model;
import org.qorral.pce.Problem;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.run.Run;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.run.RunRecord;
import org.qorral.pce.run.RunSnapshot;
import org.qorral.pce.run.RunStatus;
import org.qorral.pce.spec.Placement;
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
  private volatile Optional<WorkerRuns> onWorkers = Optional.empty();

  /** The run that is next to finish, if this process has its state. */
  private Optional<Run> current = Optional.empty();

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

  /** Called on the solving thread after every step, or now and then where workers do the runs. */
  public Solver onProgress(Consumer<Progress> listener) {
    this.listener = listener;
    return this;
  }

  /** Takes the warnings about the circuit and its placement, which are otherwise logged. */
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
    onWorkers.ifPresent(WorkerRuns::wake);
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
    boolean onNodes = plan.get(Settings.PLACEMENT) == Placement.NODES;
    Optional<PoolScorer> scorer = pool.scorer(plan);
    IntFunction<Run> runs =
        index -> {
          Run run = new Run(plan, index, estimator, this::isStopped);
          return scorer.map(run::scoringWith).orElse(run);
        };
    try {
      // The first run comes first, because it refuses a population that is too large.
      current = onNodes ? Optional.empty() : Optional.of(runs.apply(0));
      return solve(pool, plan, estimator, runs);
    } finally {
      scorer.ifPresent(PoolScorer::close);
      onWorkers.ifPresent(WorkerRuns::close);
    }
  }

  private SolveResult solve(
      VqpuPool pool, RunPlan plan, PoolCircuit estimator, IntFunction<Run> runs) {
    FrozenVariables frozen = new FrozenVariables(plan, pool);
    frozen.warning().ifPresent(warnings);
    estimator.announce();
    try (Journal journal = folder == null ? Journal.NONE : folder.open(plan, pool, estimator)) {
      current = journal.restore(finished, runs).or(() -> current.filter(run -> finished.isEmpty()));
      if (plan.get(Settings.PLACEMENT) == Placement.NODES
          && finished.size() < plan.get(Settings.RUNS)) {
        onWorkers =
            WorkerRuns.start(plan, pool, journal, finished.size(), run -> latest(run, journal));
        if (onWorkers.isEmpty()) {
          warnings.accept("No worker can do these runs, so they take turns on the coordinator.");
        }
      }
      List<RunResult> results = new ArrayList<>();
      decode(plan, results);
      try {
        while (finished.size() < plan.get(Settings.RUNS)) {
          finishNext(runs, journal);
          decode(plan, results);
        }
      } catch (CancellationException | NoVqpuException | VqpuException e) {
        journal.checkpoint(finished, current);
        throw e instanceof CancellationException
            ? new CancellationException("the run was stopped")
            : e;
      }
      SolveResult result =
          new SolveResult(
              plan,
              plan.get(Settings.MAX_BOND) > 0 ? remeasured(pool, plan) : estimator,
              results,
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

  /** Decodes the runs that have finished since, so that none of that is left for the end. */
  private void decode(RunPlan plan, List<RunResult> results) {
    finished
        .subList(results.size(), finished.size())
        .forEach(record -> results.add(new RunResult(plan.model().problem(), record)));
  }

  /** A run's snapshot from a worker, or the state that this process has if that is later. */
  private Optional<RunSnapshot> latest(int run, Journal journal) {
    return run == finished.size() && current.isPresent()
        ? journal
            .kept(run)
            .filter(this::isAhead)
            .or(() -> current.map(own -> RunSnapshot.read(RunSnapshot.of(own, List.of()))))
        : journal.kept(run);
  }

  private boolean isAhead(RunSnapshot snapshot) {
    return snapshot.record().isPresent() || snapshot.status().evaluations() > evaluationsRecorded();
  }

  private long evaluationsRecorded() {
    return current.map(run -> run.status().evaluations()).orElse(0L);
  }

  /** Takes over what workers have done of the next run, and does the rest of it here. */
  private void finishNext(IntFunction<Run> runs, Journal journal) {
    int index = finished.size();
    Optional<RunSnapshot> elsewhere =
        onWorkers.isPresent()
            ? onWorkers.get().await(index, this::report, this::isStopped)
            : journal.kept(index);
    RunSnapshot snapshot = elsewhere.filter(this::isAhead).orElse(null);
    if (snapshot != null) {
      long recorded = evaluationsRecorded();
      List<RunStatus> steps =
          snapshot.history().stream().filter(step -> step.evaluations() > recorded).toList();
      current = snapshot.record().isPresent() ? Optional.empty() : Optional.of(runs.apply(index));
      current.ifPresent(snapshot::restore);
      snapshot.record().ifPresent(record -> add(record, snapshot.status()));
      journal.record(steps, finished, current);
      report(snapshot.status());
    }
    if (finished.size() == index) {
      current = current.or(() -> Optional.of(runs.apply(index)));
      finish(current.get(), journal);
      current = Optional.empty();
    }
  }

  private void finish(Run run, Journal journal) {
    while (run.finished().isEmpty()) {
      if (isStopped()) {
        throw new CancellationException();
      }
      List<RunStatus> steps = run.step();
      steps.forEach(this::report);
      journal.record(steps, finished, current);
    }
    add(run.conclude(), run.status());
  }

  private void add(RunRecord record, RunStatus last) {
    if (last.evaluations() == 0 && finished.isEmpty()) {
      LOG.warn(
          "The time limit came before the first step ended, so nothing was optimised. Raise `time-limit`.");
    }
    finished.add(record);
  }

  private void report(RunStatus status) {
    listener.accept(StepProgress.of(status));
  }
}
