package org.qorral.coordinator;

import org.qorral.pce.run.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.client.VqpuException;
import org.qorral.pce.Model;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Optimises a model on a pool of vQPUs. One solver serves one solve. */
public final class Solver {
  private static final Logger LOG = LoggerFactory.getLogger(Solver.class);

  private final Model model;
  private final SolveSettings requested;
  private final List<RunRecord> finished = new ArrayList<>();
  private Consumer<Progress> listener = progress -> {};
  private Consumer<String> warnings = warning -> LOG.warn("{}", warning);
  private @Nullable RunFolder folder;
  private volatile boolean stopped;

  public Solver(Model model, SolveSettings settings) {
    this.model = model;
    requested = settings;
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
    Execution execution =
        folder == null ? requested.execution() : folder.asBegun(requested.execution());
    List<Measurement> measurements = model.encoding().measurements();
    PoolCircuit estimator = pool.load(model.circuit(), measurements, execution);
    SolveSettings settings = requested.withExecution(estimator.execution());
    IntFunction<Run> runs = index -> new Run(index, model, settings, estimator, this::isStopped);
    // The first run comes first, because it refuses a population that is too large.
    Run run = runs.apply(0);
    CompileOptions options = settings.execution().options();
    Execution ideal =
        Execution.exact()
            .withOptions(
                options.method() == Method.MPS
                    ? options
                    : CompileOptions.defaults().withMethod(Method.STATEVECTOR));
    List<Integer> frozen = frozenVariables(model, pool, ideal);
    warnOf(frozen, pool, ideal);
    estimator.announce();
    try (Journal journal =
        folder == null ? Journal.NONE : folder.open(model, settings, pool, estimator)) {
      run = journal.restore(finished, runs).orElse(run);
      while (finished.size() < settings.runs()) {
        run = run.run() == finished.size() ? run : runs.apply(finished.size());
        finish(run, journal);
      }
      SolveResult result =
          new SolveResult(
              model,
              settings,
              options.maxBond() > 0 ? atTheEnds(pool, settings) : estimator,
              finished,
              frozen);
      journal.conclude(finished, result);
      return result;
    }
  }

  /**
   * Measures each run's angles again, so that the discarded weight is that of the results, also
   * after a resume.
   */
  private PoolCircuit atTheEnds(VqpuPool pool, SolveSettings settings) {
    PoolCircuit circuit =
        pool.load(model.circuit(), model.encoding().measurements(), settings.execution());
    finished.forEach(
        run ->
            model.evaluate(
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
      Optional<String> reason = run.finished();
      for (; reason.isEmpty(); reason = run.finished()) {
        if (isStopped()) {
          throw new CancellationException();
        }
        if (run.advance()) {
          listener.accept(run);
          journal.record(finished, run);
        }
      }
      if (run.evaluations() == 0 && finished.isEmpty()) {
        LOG.warn(
            "The time limit came before the first step ended, so nothing was optimised. Raise --time-limit.");
      }
      finished.add(run.conclude(reason.get()));
    } catch (CancellationException | NoVqpuException | VqpuException e) {
      journal.checkpoint(finished, run);
      throw e instanceof CancellationException
          ? new CancellationException("the run was stopped")
          : e;
    }
  }

  private static List<Integer> frozenVariables(Model model, VqpuPool pool, Execution ideal) {
    return model.frozenVariables(
        pool.load(model.circuit(), model.encoding().measurements(), ideal));
  }

  /** A depth that does move every variable, if a few tries find one. */
  private String enoughLayers(VqpuPool pool, Execution ideal) {
    int layers = model.layers();
    for (int extra = 2; extra <= 16; extra *= 2) {
      if (frozenVariables(
              new Model(
                  model.problem(),
                  model.encoding(),
                  model.ansatz(),
                  layers + extra,
                  model.lossSettings()),
              pool,
              ideal)
          .isEmpty()) {
        return "; --layers " + (layers + extra) + " moves all";
      }
    }
    return "";
  }

  private void warnOf(List<Integer> frozen, VqpuPool pool, Execution ideal) {
    if (!frozen.isEmpty()) {
      String first =
          frozen.stream()
              .limit(8)
              .map(variable -> String.valueOf(variable + 1))
              .collect(Collectors.joining(", "));
      warnings.accept(
          String.format(
              Locale.ROOT,
              "The circuit cannot move %d of the %d variables (counted from 1: %s%s). Try more layers%s.",
              frozen.size(),
              model.encoding().variables(),
              first,
              frozen.size() > 8 ? ", ..." : "",
              enoughLayers(pool, ideal)));
    }
  }
}
