package org.qorral.pce.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;
import org.qorral.pce.Annealing;
import org.qorral.pce.Estimator;
import org.qorral.pce.Evaluation;
import org.qorral.pce.Model;
import org.qorral.pce.optimize.Objective;
import org.qorral.pce.optimize.Trials;
import org.qorral.pce.optimize.adam.AdamSteps;
import org.qorral.pce.run.Scorer;

/** A model's loss on an estimator. It numbers the evaluations, which fixes their shots. */
public final class ModelObjective implements Objective {
  /** What an adjoint gradient counts as, beside the evaluation before it. */
  private static final int EVALUATIONS_PER_ADJOINT = 4;

  /** Bounds a batch of shifted angles to 32 MiB. */
  private static final int MOST_SHIFTED_NUMBERS = 1 << 22;

  private final Model model;

  private final Estimator estimator;
  private final long seed;
  private final Deadline deadline;
  private final Optional<Incumbent> incumbent;
  private final int variables;
  private ShapedLoss shaped;
  private OptionalDouble riseFrom = OptionalDouble.empty();
  private Shaping shaping;
  private Optional<Scorer> scorer = Optional.empty();
  private long evaluations;

  /** Members of the run's batches that others evaluate. They count towards the numbering. */
  private int membersBefore;

  private int membersAfter;
  private Optional<double[]> bestAbandoned = Optional.empty();
  private Batch lastBatch = Batch.of();
  private double[] lastCorrelators = new double[0];

  /** With an {@code incumbent}, the best solutions met on the way go there. */
  public ModelObjective(
      Model model,
      Estimator estimator,
      long seed,
      Deadline deadline,
      Optional<Incumbent> incumbent) {
    this.model = model;
    this.estimator = estimator;
    this.seed = seed;
    this.deadline = deadline;
    this.incumbent = incumbent;

    variables = model.encoding().variables();
    shaping = Shaping.plain(model.lossSettings().alpha());
    shaped = lossUnder(shaping);
  }

  private ShapedLoss lossUnder(Shaping shaping) {
    return new ShapedLoss(model.encoding(), model.loss(), model.lossSettings().beta(), shaping);
  }

  /**
   * Sets a stage's loss. With {@code riseFrom}, {@link #anneal} follows the schedule from that
   * point.
   */
  public void shape(Shaping shaping, OptionalDouble riseFrom) {
    shaped = lossUnder(shaping);
    this.shaping = shaping;
    this.riseFrom = riseFrom;
  }

  @Override
  public void anneal(double progress) {
    if (riseFrom.isPresent()) {
      double from = riseFrom.getAsDouble();
      double at = from + (1 - from) * progress;
      Annealing annealing = Annealing.of(model.problem());
      shaped =
          lossUnder(
              new Shaping(
                  annealing.alphaAt(at, model.lossSettings().alpha()),
                  annealing.pullAt(at),
                  Optional.empty()));
    }
  }

  /** Leaves trials and Adam's steps to it wherever it can do them. */
  public void scoreWith(Scorer scorer) {
    this.scorer = Optional.of(scorer);
  }

  /** From now on, each batch is a slice of a larger one, with so many members around it. */
  public void evaluateSlice(int before, int after) {
    membersBefore = before;
    membersAfter = after;
  }

  public long evaluations() {
    return evaluations;
  }

  /** Sets the count back to, or on to, that of a saved step. */
  public void continueFrom(long count) {
    evaluations = count;
  }

  @Override
  public double secondsLeft() {
    return deadline.secondsLeft();
  }

  @Override
  public int dimension() {
    return model.circuit().parameters();
  }

  @Override
  public boolean isExact() {
    return estimator.isExact();
  }

  private void estimate(Batch batch, Estimator.Receiver receiver) {
    await(
        batch.size(),
        receiver,
        counting -> estimator.estimate(batch, seed, evaluations + 1, counting));
    evaluations += batch.size();
  }

  private void await(
      int size,
      Estimator.Receiver receiver,
      Function<Estimator.Receiver, CompletableFuture<Void>> call) {
    AtomicInteger done = new AtomicInteger();
    Estimator.Receiver counting =
        (first, members, values) -> {
          receiver.accept(first, members, values);
          done.addAndGet(members);
        };
    deadline.await(call.apply(counting), size, done);
  }

  /** Evaluates a batch, and keeps its correlators if {@link #keepBest} may want them. */
  private void estimateAndRemember(Batch batch, Estimator.Receiver receiver) {
    double[] all = new double[incumbent.isPresent() ? batch.size() * variables : 0];
    evaluations += membersBefore;
    estimate(
        batch,
        (first, members, correlators) -> {
          if (all.length > 0) {
            System.arraycopy(correlators, 0, all, first * variables, members * variables);
          }
          receiver.accept(first, members, correlators);
        });
    evaluations += membersAfter;
    lastBatch = batch;
    lastCorrelators = all;
  }

  @Override
  public double[] values(Batch batch) {
    double[] values = unknown(batch.size());
    ShapedLoss now = shaped;
    try {
      estimateAndRemember(
          batch,
          (first, members, correlators) -> store(now.values(correlators, members), values, first));
    } catch (CancellationException e) {
      bestAbandoned = lowest(values).map(batch::member);
      throw e;
    }
    if (incumbent.isPresent()) {
      lowest(values).ifPresent(member -> decode(member, false));
    }
    return values;
  }

  @Override
  public double[] values(Trials trials) {
    if (scorer.isEmpty() || !trials.isWhole() || riseFrom.isPresent()) {
      return trials.evaluate(this::values);
    }
    double[] values = unknown(trials.parents().size());
    try {
      await(
          values.length,
          (first, members, losses) -> store(losses, values, first),
          counting -> scorer.get().score(trials, stage(), counting));
    } catch (UnsupportedOperationException e) {
      return trials.evaluate(this::values);
    } catch (CancellationException e) {
      bestAbandoned = lowest(values).map(trials::member);
      throw e;
    }
    evaluations += values.length;
    if (incumbent.isPresent() && isExact()) {
      lowest(values).map(trials::member).ifPresent(this::measureAndDecode);
    }
    return values;
  }

  /** Exact correlators are the same when they are measured again, so this is not counted. */
  private void measureAndDecode(double[] parameters) {
    double[] activations =
        measure(parameters).correlators().stream().mapToDouble(ShapedLoss::snap).toArray();
    incumbent.orElseThrow().decode(activations, () -> parameters);
  }

  private Scorer.Stage stage() {
    return new Scorer.Stage(shaping.alpha(), riseFrom, seed, evaluations);
  }

  private static double[] unknown(int size) {
    double[] values = new double[size];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    return values;
  }

  private static void store(double[] losses, double[] values, int first) {
    for (int i = 0; i < losses.length; i++) {
      values[first + i] = Double.isFinite(losses[i]) ? losses[i] : Double.POSITIVE_INFINITY;
    }
  }

  private static Optional<Integer> lowest(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .filter(i -> Double.isFinite(values[i]))
        .min(Comparator.comparingDouble(i -> values[i]));
  }

  @Override
  public boolean canDelegate(boolean isSpsa, int restarts) {
    int workers = scorer.map(Scorer::workers).orElse(0);
    // Exact SPSA keeps the best probe of each step, which needs all restarts in one place.
    if (workers == 0
        || shaping.target().isPresent()
        || (isSpsa && incumbent.isPresent() && isExact())) {
      return false;
    }
    // The parameter shift keeps more vQPUs busy than there are restarts, and SPSA twice as many.
    return estimator.canDifferentiate() || (isSpsa ? 2 : 1) * restarts >= workers;
  }

  @Override
  public Optional<double[]> delegate(AdamSteps steps) {
    double[] after = new double[steps.state().length];
    try {
      await(
          steps.restarts(),
          (first, members, state) -> steps.merge(state, first, after),
          counting -> scorer.orElseThrow().descend(steps, stage(), counting));
    } catch (UnsupportedOperationException e) {
      return Optional.empty();
    }
    long perRestart =
        steps.isSpsa()
            ? 2
            : 1 + (estimator.canDifferentiate() ? EVALUATIONS_PER_ADJOINT : 2L * dimension());
    evaluations += perRestart * steps.restarts() * steps.progress().size();
    return Optional.of(after);
  }

  @Override
  public void keepBest(boolean refine) {
    for (int member = 0; incumbent.isPresent() && member < lastBatch.size(); member++) {
      decode(member, refine);
    }
  }

  private void decode(int member, boolean refine) {
    double[] activations = new double[variables];
    Arrays.setAll(
        activations,
        v -> ShapedLoss.snap(lastCorrelators[member * variables + model.encoding().position(v)]));
    // Sampled signs would be kept for their luck, which a fresh measurement does not repeat.
    if (isExact()) {
      incumbent.orElseThrow().decode(activations, () -> lastBatch.member(member));
    }
    if (refine) {
      incumbent.orElseThrow().refine(activations);
    }
  }

  @Override
  public double[] gradients(Batch batch) {
    int dimension = dimension();
    double[] weights = new double[batch.size() * variables];
    ShapedLoss now = shaped;
    estimateAndRemember(
        batch,
        (first, members, correlators) ->
            IntStream.range(0, members)
                .forEach(
                    i -> now.slopes(correlators, i * variables, weights, (first + i) * variables)));
    double[] gradients = new double[batch.size() * dimension];
    if (estimator.canDifferentiate()) {
      await(
          batch.size(),
          (first, members, slopes) ->
              System.arraycopy(slopes, 0, gradients, first * dimension, members * dimension),
          counting ->
              estimator.differentiate(
                  batch, Batch.wrap(weights, batch.size(), variables), counting));
      evaluations += (long) EVALUATIONS_PER_ADJOINT * batch.size();
      return gradients;
    }
    int chunk = Math.max(1, MOST_SHIFTED_NUMBERS / (2 * dimension));
    evaluations += 2L * dimension * membersBefore;
    for (int from = 0; from < gradients.length; from += chunk) {
      shift(batch, weights, gradients, from, Math.min(chunk, gradients.length - from));
    }
    evaluations += 2L * dimension * membersAfter;
    return gradients;
  }

  /**
   * Each parameter turns one gate, so a correlator's slope is half its difference at ±pi/2, also
   * with noise.
   */
  private void shift(Batch batch, double[] weights, double[] gradients, int from, int count) {
    int dimension = dimension();
    double[] shifted = new double[2 * count * dimension];
    for (int i = 0; i < 2 * count; i++) {
      int entry = from + i / 2;
      System.arraycopy(
          batch.array(), batch.start(entry / dimension), shifted, i * dimension, dimension);
      shifted[i * dimension + entry % dimension] += (i % 2 == 0 ? 1 : -1) * Math.PI / 2;
    }
    double[] sums = new double[2 * count];
    estimate(
        Batch.wrap(shifted, 2 * count, dimension),
        (first, members, correlators) -> {
          for (int i = 0; i < members; i++) {
            int own = (from + (first + i) / 2) / dimension * variables;
            for (int s = 0; s < variables; s++) {
              sums[first + i] += weights[own + s] * correlators[i * variables + s];
            }
          }
        });
    for (int i = 0; i < count; i++) {
      gradients[from + i] = (sums[2 * i] - sums[2 * i + 1]) / 2;
    }
  }

  /** The best member that came back from the last batch that was stopped. */
  public Optional<double[]> bestAbandoned() {
    return bestAbandoned;
  }

  /** As {@link Model#evaluate}, but it can be stopped. */
  public Evaluation measure(double[] parameters) {
    Batch batch = Batch.of(parameters);
    double[] correlators = new double[variables];
    await(
        1,
        (first, members, values) -> System.arraycopy(values, 0, correlators, 0, variables),
        counting -> estimator.estimate(batch, seed, 0, counting));
    return model.evaluation(correlators);
  }
}
