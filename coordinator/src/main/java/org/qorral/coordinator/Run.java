package org.qorral.coordinator;

import org.qorral.pce.run.RunRecord;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.Estimator;
import org.qorral.pce.Evaluation;
import org.qorral.pce.Model;
import org.qorral.pce.internal.Incumbent;
import org.qorral.pce.internal.ModelObjective;
import org.qorral.pce.optimize.Search;
import org.qorral.pce.internal.Staged;

/** One run in progress: a search, with its count of evaluations and its clock. */
final class Run implements Progress {
  private final int index;
  private final long seed;
  private final BooleanSupplier stopped;
  private final ModelObjective objective;
  private final Search search;
  private final double limitSeconds;
  private long startNanos = System.nanoTime();

  Run(
      int index,
      Model model,
      SolveSettings settings,
      Estimator estimator,
      BooleanSupplier stopped) {
    this.index = index;
    this.stopped = stopped;
    seed = settings.seedOf(index);
    limitSeconds =
        settings
            .timeLimit()
            .map(limit -> 1e-3 * (double) limit.toMillis() / settings.runs())
            .orElse(Double.POSITIVE_INFINITY);
    objective = new ModelObjective(model, estimator, seed, settings.guidance());
    objective.stopWhen(stopped, () -> limitSeconds - seconds());
    search = new Staged(settings.optimizer(), settings.guidance(), objective, seed);
  }

  Optional<String> finished() {
    return search
        .finished()
        .or(() -> seconds() >= limitSeconds ? Optional.of("time-limit") : Optional.empty());
  }

  /** Takes a step. One that is stopped, which returns false, or that fails leaves no trace. */
  boolean advance() {
    long before = objective.evaluations();
    try {
      search.step();
      return true;
    } catch (RuntimeException e) {
      objective.continueFrom(before);
      if (e instanceof CancellationException) {
        return false;
      }
      throw e;
    }
  }

  /** Measures the winner afresh, also past the time limit. */
  RunRecord conclude(String stopReason) {
    Incumbent keeper = objective.keeper();
    double[] best =
        keeper
            .angles()
            .or(() -> objective.evaluations() == 0 ? objective.bestAbandoned() : Optional.empty())
            .orElseGet(search::best);
    objective.stopWhen(stopped, () -> Double.POSITIVE_INFINITY);
    Evaluation evaluation = objective.measure(best);
    if (!Double.isFinite(evaluation.loss())) {
      throw new InvalidInputException(
          "the loss overflowed at every point tried; scale down the weights or the penalties");
    }
    return new RunRecord(
        seed,
        DoubleStream.of(best).boxed().toList(),
        evaluation,
        objective.evaluations() + 1,
        seconds(),
        stopReason,
        new RunRecord.Others(keeper.starts(), keeper.refined(), keeper.control()));
  }

  void save(DataOutputStream out) throws IOException {
    out.writeLong(objective.evaluations());
    out.writeDouble(seconds());
    objective.keeper().save(out);
    search.save(out);
  }

  void restore(DataInputStream in) throws IOException {
    objective.continueFrom(in.readLong());
    startNanos = System.nanoTime() - (long) (1e9 * in.readDouble());
    objective.keeper().restore(in);
    search.restore(in);
  }

  @Override
  public int run() {
    return index;
  }

  @Override
  public String phase() {
    return search.phase();
  }

  @Override
  public int step() {
    return search.steps();
  }

  @Override
  public int maxSteps() {
    return search.maxSteps();
  }

  @Override
  public long evaluations() {
    return objective.evaluations();
  }

  @Override
  public double seconds() {
    return 1e-9 * (double) (System.nanoTime() - startNanos);
  }

  @Override
  public double loss() {
    return search.bestLoss();
  }
}
