package org.qorral.pce.run;

import static org.qorral.pce.spec.Settings.ALPHA;
import static org.qorral.pce.spec.Settings.ALPHA_SCHEDULE;
import static org.qorral.pce.spec.Settings.KEEP_BEST;
import static org.qorral.pce.spec.Settings.QUBITS;
import static org.qorral.pce.spec.Settings.STOP_AT;
import static org.qorral.pce.spec.Settings.WARM_START;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.Estimator;
import org.qorral.pce.Evaluation;
import org.qorral.pce.Solution;
import org.qorral.pce.internal.Deadline;
import org.qorral.pce.internal.Doubles;
import org.qorral.pce.internal.Incumbent;
import org.qorral.pce.internal.ModelObjective;
import org.qorral.pce.internal.ShapedLoss;
import org.qorral.pce.internal.Shaping;
import org.qorral.pce.optimize.Search;
import org.qorral.pce.optimize.adam.AdamType;
import org.qorral.pce.optimize.lbfgs.LbfgsType;
import org.qorral.pce.spec.AlphaSchedule;

/**
 * One run of a plan, step by step: a fit to the warm start if there is one, the optimiser (again
 * and again under iterative alpha), and its polish. Each stage begins at the best point of the one
 * before. A run that is restored from {@link #save} takes the very steps that the original would.
 */
public final class Run {
  /** Iterative alpha ends when every spin is at least this large (Padín-Martínez et al.). */
  private static final double BINARY_ENOUGH = 0.9;

  private static final int MOST_ALPHA_ROUNDS = 50;

  /** Checkpoints hold these names. */
  private enum Stage {
    FIT,
    MAIN,
    POLISH,
    DONE
  }

  private final RunPlan plan;
  private final int index;
  private final long seed;
  private final Optional<Solution> warmStart;
  private final Deadline deadline;
  private final Incumbent incumbent;
  private final ModelObjective objective;
  private Stage stage;
  private int alphaRound;
  private double alpha;
  private Optional<double[]> start = Optional.empty();
  private String reason = "";
  private Search search;

  /**
   * Prepares run number {@code index} of the plan, counted from 0.
   *
   * @param stopped abandons the step under way soon after it turns true
   */
  public Run(RunPlan plan, int index, Estimator estimator, BooleanSupplier stopped) {
    this.plan = plan;
    this.index = index;
    seed = plan.seedOf(index);
    warmStart = plan.warmStart(index);
    deadline = new Deadline(plan.secondsPerRun(), stopped);
    incumbent = new Incumbent(plan.model().problem(), seed);
    if (plan.spec().has(WARM_START)) {
      // A classical start is found without the circuit, so the circuit must not get credit for it.
      warmStart.ifPresent(incumbent::addControl);
    }
    objective =
        new ModelObjective(
            plan.model(),
            estimator,
            seed,
            deadline,
            plan.get(KEEP_BEST) ? Optional.of(incumbent) : Optional.empty());
    alpha = plan.get(ALPHA);
    stage = warmStart.isEmpty() ? Stage.MAIN : Stage.FIT;
    search = beginStage();
  }

  /** Leaves the work to this scorer wherever it can do it. */
  public Run scoringWith(Scorer scorer) {
    objective.scoreWith(scorer);
    return this;
  }

  private Search beginStage() {
    long stageSeed = alphaRound == 0 ? seed : RandomStreams.hash(seed, alphaRound);
    if (stage == Stage.FIT) {
      boolean[] bits = plan.model().problem().encode(warmStart.orElseThrow().values());
      BitSet target = new BitSet();
      IntStream.range(0, bits.length).forEach(v -> target.set(v, bits[v]));
      objective.shape(
          new Shaping(Math.pow(2, plan.get(QUBITS) / 2.0), 0, Optional.of(target)),
          OptionalDouble.empty());
      return AdamType.fit(plan.optimizer(), objective, stageSeed);
    }
    // The first half of a rising schedule would wipe out a warm start.
    objective.shape(
        Shaping.plain(alpha),
        plan.get(ALPHA_SCHEDULE) == AlphaSchedule.RISING
            ? OptionalDouble.of(warmStart.isEmpty() ? 0 : 0.5)
            : OptionalDouble.empty());
    return stage == Stage.POLISH
        ? LbfgsType.polish(objective, start.orElseThrow())
        : plan.optimizer().start(plan.spec(), objective, stageSeed, start);
  }

  private Stage nextStage() {
    boolean repeats =
        plan.get(ALPHA_SCHEDULE) == AlphaSchedule.ITERATIVE && alphaRound + 1 < MOST_ALPHA_ROUNDS;
    return switch (stage) {
      case FIT -> Stage.MAIN;
      case MAIN -> repeats ? Stage.MAIN : stageAfterMain();
      case POLISH, DONE -> Stage.DONE;
    };
  }

  private Stage stageAfterMain() {
    return plan.optimizer().polishes(plan.spec())
            && objective.isExact()
            && Double.isFinite(search.bestLoss())
        ? Stage.POLISH
        : Stage.DONE;
  }

  /** Why the run is over, or empty while there is a step to take. */
  public Optional<String> finished() {
    if (stage == Stage.DONE) {
      return Optional.of(reason);
    }
    if (plan.spec().find(STOP_AT).filter(incumbent::reached).isPresent()
        && !search.isWithinRound()) {
      return Optional.of("target");
    }
    return search
        .finished()
        .filter(unused -> nextStage() == Stage.DONE)
        .map(own -> stage == Stage.POLISH ? reason : own)
        .or(() -> deadline.secondsLeft() <= 0 ? Optional.of("time-limit") : Optional.empty());
  }

  /**
   * Takes a step, or several at once, and returns where the run stood after each. A step that is
   * stopped, which gives an empty list, or that fails leaves no trace.
   */
  public List<RunStatus> step() {
    long evaluations = objective.evaluations();
    try {
      if (search.finished().isPresent()) {
        endStage();
      }
      RunStatus before = status();
      if (stage != Stage.DONE) {
        search.step();
      }
      return status().since(before);
    } catch (RuntimeException e) {
      objective.continueFrom(evaluations);
      if (e instanceof CancellationException) {
        return List.of();
      }
      throw e;
    }
  }

  /** Whether the time limit has come, so that an estimator should abandon its batch. */
  public boolean isOverdue() {
    return deadline.secondsLeft() <= 0;
  }

  private void endStage() {
    Stage next = nextStage();
    if (stage == Stage.MAIN && next == Stage.MAIN) {
      OptionalDouble raised = raisedAlpha(objective.measure(search.best()).correlators(), alpha);
      next = raised.isPresent() ? Stage.MAIN : stageAfterMain();
      alphaRound += raised.isPresent() ? 1 : 0;
      alpha = raised.orElse(alpha);
    }
    reason = search.finished().orElseThrow();
    start = Optional.of(search.best());
    stage = next;
    search = stage == Stage.DONE ? search : beginStage();
  }

  /**
   * The alpha that takes the largest spin below the threshold just past it, with the stronger rule
   * that its authors give for large instances. Empty when only spins that are zero are left.
   */
  static OptionalDouble raisedAlpha(List<Double> correlators, double alpha) {
    double threshold = 0.5 * Math.log((1 + BINARY_ENOUGH) / (1 - BINARY_ENOUGH));
    return correlators.stream()
        .mapToDouble(e -> Math.tanh(alpha * Math.abs(ShapedLoss.snap(e))))
        .filter(spin -> spin > 0 && spin < BINARY_ENOUGH)
        .map(spin -> alpha * threshold / spin)
        .min();
  }

  /** Measures the winner of a finished run afresh, also past the time limit. */
  public RunRecord conclude() {
    String stopReason = finished().orElseThrow();
    double[] best =
        incumbent
            .angles()
            .or(() -> objective.evaluations() == 0 ? objective.bestAbandoned() : Optional.empty())
            .orElseGet(() -> stage == Stage.DONE ? start.orElseThrow() : search.best());
    deadline.removeLimit();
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
        deadline.secondsUsed(),
        stopReason,
        new RunRecord.Others(incumbent.starts(), incumbent.refined(), incumbent.control()));
  }

  /** Where the run stands. */
  public RunStatus status() {
    String phase =
        search.phase() + (alphaRound > 0 && stage != Stage.POLISH ? "-" + (alphaRound + 1) : "");
    return new RunStatus(
        index,
        phase,
        search.steps(),
        search.maxSteps(),
        objective.evaluations(),
        deadline.secondsUsed(),
        search.bestLoss());
  }

  public void save(DataOutputStream out) throws IOException {
    out.writeLong(objective.evaluations());
    out.writeDouble(deadline.secondsUsed());
    incumbent.save(out);
    out.writeUTF(stage.name());
    out.writeInt(alphaRound);
    out.writeDouble(alpha);
    out.writeUTF(reason);
    Doubles.writeSized(out, start.orElse(new double[0]));
    if (stage != Stage.DONE) {
      search.save(out);
    }
  }

  /** Continues a saved run. This one must not have taken a step yet. */
  public void restore(DataInputStream in) throws IOException {
    objective.continueFrom(in.readLong());
    deadline.setSecondsUsed(in.readDouble());
    incumbent.restore(in);
    Stage first = stage;
    stage = Stage.valueOf(in.readUTF());
    alphaRound = in.readInt();
    alpha = in.readDouble();
    reason = in.readUTF();
    start = Optional.of(Doubles.readSized(in)).filter(saved -> saved.length > 0);
    if (stage != Stage.DONE) {
      search = stage == first && alphaRound == 0 ? search : beginStage();
      search.restore(in);
    }
  }
}
