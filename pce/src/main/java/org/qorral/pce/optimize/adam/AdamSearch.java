package org.qorral.pce.optimize.adam;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.qorral.circuit.Batch;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.internal.Doubles;
import org.qorral.pce.internal.PopulationLimit;
import org.qorral.pce.optimize.Objective;
import org.qorral.pce.optimize.Search;

/** Adam or SPSA on a batch of restarts, round after round. */
final class AdamSearch implements Search {
  /** The steps are those of one round. */
  record Options(boolean isSpsa, int steps, int restarts, int rounds, double rate) {}

  /** The vectors that one restart keeps in memory during a step. */
  static final int COPIES = 6;

  private static final long STREAM = 0xADA;
  private static final double FIRST_MOMENT = 0.9;
  private static final double SECOND_MOMENT = 0.99;

  /** The rate falls to this share of itself over a round. */
  private static final double LAST_RATE = 0.1;

  /** Decoding every step would cost as much as the steps. */
  private static final int STEPS_PER_DECODING = 20;

  /** The loss that progress shows takes an evaluation of its own. */
  private static final int STEPS_PER_LOSS = 100;

  /** SPSA's perturbation, over all parameters, in radians. */
  private static final double PERTURBATION = 0.7;

  /** A round ends a little before the time limit, to leave time for its decoding. */
  private static final double USABLE_TIME = 0.97;

  /** The first steps are slow while the JVM compiles, and would rush the schedule's start. */
  private static final double WARM_UP_SECONDS = 2;

  /**
   * The points of the schedule at which rounds begin, in turn. From its very start, all restarts
   * end in much the same minimum.
   */
  private static final double[] ENTRIES = {0, 0.5, 0.25, 0.7};

  /** Short enough that a clock, a stop or a progress bar is never far behind. */
  private static final double LONGEST_STRETCH_SECONDS = 0.1;

  private final Options settings;
  private final Objective objective;
  private final long seed;
  private final String phase;
  private final double timeShare;
  private final Optional<double[]> start;
  private final int dimension;
  private final double[] points;
  private final double[] means;
  private final double[] squares;
  private double[] best;
  private double bestLoss = Double.POSITIVE_INFINITY;
  private double shownLoss = Double.POSITIVE_INFINITY;
  private int round;
  private int step;
  private int stepsTaken;

  private double secondsForRound;
  private boolean outOfTime;

  /** The restarts before these, where they are a slice of another search's. */
  private int restartsBefore;

  private boolean isSlice;
  private double secondsPerStep = Double.POSITIVE_INFINITY;

  /**
   * Every round's first restart begins at {@code start}, if given, and the others near it. A round
   * takes at most {@code timeShare} of the time that is left.
   */
  AdamSearch(
      Options settings,
      Objective objective,
      long seed,
      String phase,
      Optional<double[]> start,
      double timeShare) {
    this.timeShare = timeShare;
    this.settings = settings;
    this.objective = objective;
    this.seed = seed;
    this.phase = phase;
    this.start = start;
    dimension = objective.dimension();
    PopulationLimit.require(settings.restarts(), dimension, COPIES, "`layers` or `restarts`");
    points = new double[settings.restarts() * dimension];
    means = new double[points.length];
    squares = new double[points.length];
    beginRound();
    best = Arrays.copyOf(points, dimension);
  }

  private void beginRound() {
    UniformRandomProvider random = RandomStreams.of(seed, STREAM, round);
    double spread = 1 / Math.sqrt(dimension);
    Arrays.setAll(
        points,
        i ->
            start.isEmpty()
                ? 2 * Math.PI * random.nextDouble()
                : start.get()[i % dimension]
                    + (i < dimension ? 0 : random.nextDouble(-spread, spread)));
    Arrays.fill(means, 0);
    Arrays.fill(squares, 0);
    step = 0;
  }

  @Override
  public Optional<String> finished() {
    return outOfTime
        ? Optional.of("time-limit")
        : round >= settings.rounds() ? Optional.of("steps") : Optional.empty();
  }

  @Override
  public boolean isWithinRound() {
    return step > 0;
  }

  @Override
  public void step() {
    secondsForRound = step == 0 ? objective.secondsLeft() : secondsForRound;
    // A schedule that the time limit cuts off gives a poor result, so the clock may advance it.
    double byClock = Double.isInfinite(secondsForRound) ? 0 : progressByClock();
    long begun = System.nanoTime();
    int before = stepsTaken;
    double now = progress(step, byClock);
    if (now == 1) {
      anneal(now);
      endRound(batch(), byClock >= 1);
      stepsTaken++;
      return;
    }
    if (!delegate(byClock)) {
      anneal(now);
      if (step % STEPS_PER_LOSS == 0) {
        shownLoss = DoubleStream.of(objective.values(batch())).min().orElseThrow();
      }
      double[] gradients = gradients();
      if (step % STEPS_PER_DECODING == 0 && !settings.isSpsa() && now > 0.3) {
        objective.keepBest(false);
      }
      move(gradients, now);
      stepsTaken++;
    }
    secondsPerStep = 1e-9 * (double) (System.nanoTime() - begun) / (stepsTaken - before);
  }

  private double progress(int atStep, double byClock) {
    return Math.min(1, Math.max(byClock, (double) atStep / settings.steps()));
  }

  private void anneal(double progress) {
    double entry = ENTRIES[round % ENTRIES.length];
    objective.anneal(entry + (1 - entry) * progress);
  }

  private Batch batch() {
    return Batch.wrap(points, settings.restarts(), dimension);
  }

  private double[] gradients() {
    return settings.isSpsa() ? perturbed(batch()) : objective.gradients(batch());
  }

  /** Hands over the steps up to the next one that looks at all restarts together. */
  private boolean delegate(double byClock) {
    int period = settings.isSpsa() ? STEPS_PER_LOSS : STEPS_PER_DECODING;
    if (step % period == 0 || !objective.canDelegate(settings.isSpsa(), settings.restarts())) {
      return false;
    }
    int count =
        (int)
            Math.min(
                Math.min(period - step % period, settings.steps() - step),
                Math.max(1, LONGEST_STRETCH_SECONDS / secondsPerStep));
    List<Double> progress =
        IntStream.range(step, step + count).mapToObj(at -> progress(at, byClock)).toList();
    Optional<double[]> after =
        objective.delegate(
            new AdamSteps(
                settings.isSpsa(),
                settings.rate(),
                seed,
                round,
                step,
                progress,
                0,
                settings.restarts(),
                state()));
    if (after.isPresent()) {
      setState(after.get());
      step += count;
      stepsTaken += count;
    }
    return after.isPresent();
  }

  static double[] take(AdamSteps steps, Objective objective) {
    int count = steps.state().length / AdamSteps.VECTORS / objective.dimension();
    AdamSearch slice =
        new AdamSearch(
            new Options(steps.isSpsa(), 1, count, 1, steps.rate()),
            objective,
            steps.seed(),
            "",
            Optional.empty(),
            1);
    slice.setState(steps.state());
    slice.round = steps.round();
    slice.step = steps.firstStep();
    slice.restartsBefore = steps.first();
    slice.isSlice = count < steps.restarts();
    for (double progress : steps.progress()) {
      slice.anneal(progress);
      slice.move(slice.gradients(), progress);
    }
    return slice.state();
  }

  private double[] state() {
    DoubleBuffer state = DoubleBuffer.allocate(AdamSteps.VECTORS * points.length);
    return state.put(points).put(means).put(squares).array();
  }

  private void setState(double[] state) {
    DoubleBuffer.wrap(state).get(points).get(means).get(squares);
  }

  private double progressByClock() {
    double usable = USABLE_TIME * timeShare * secondsForRound;
    double grace = round == 0 ? Math.min(WARM_UP_SECONDS, usable / 3) : 0;
    return (secondsForRound - objective.secondsLeft() - grace) / (usable - grace);
  }

  private void endRound(Batch batch, boolean byClock) {
    double[] losses = objective.values(batch);
    objective.keepBest(true);
    for (int member = 0; member < losses.length; member++) {
      if (losses[member] < bestLoss) {
        bestLoss = losses[member];
        best = batch.member(member);
      }
    }
    shownLoss = bestLoss;
    outOfTime = byClock;
    round++;
    beginRound();
  }

  /** The slope along one random direction of ±1, from two evaluations. */
  private double[] perturbed(Batch batch) {
    UniformRandomProvider random = RandomStreams.of(seed, STREAM, round, step);
    double size = PERTURBATION / Math.sqrt(dimension);
    for (int i = 0; i < restartsBefore * dimension; i++) {
      random.nextBoolean();
    }
    double[] signs = new double[points.length];
    Arrays.setAll(signs, i -> random.nextBoolean() ? 1 : -1);
    double[] probes = new double[2 * points.length];
    Arrays.setAll(
        probes,
        i ->
            points[i % points.length]
                + (i < points.length ? size : -size) * signs[i % points.length]);
    double[] values = probe(Batch.wrap(probes, 2 * batch.size(), dimension));
    for (int i = 0; i < signs.length; i++) {
      double slope = (values[i / dimension] - values[batch.size() + i / dimension]) / (2 * size);
      signs[i] *= Double.isFinite(slope) ? slope : 0;
    }
    return signs;
  }

  /** In the whole search, all upward probes get their shots before any downward one. */
  private double[] probe(Batch probes) {
    if (!isSlice || objective.isExact()) {
      return objective.values(probes);
    }
    int half = probes.size() / 2;
    double[] upward = objective.values(probes.slice(0, half));
    return DoubleBuffer.allocate(2 * half)
        .put(upward)
        .put(objective.values(probes.slice(half, half)))
        .array();
  }

  /** Adam's update. It gives SPSA its momentum too, and frees its gain from the loss's scale. */
  private void move(double[] gradients, double progress) {
    step++;
    double rate =
        settings.rate() * Math.pow(LAST_RATE, progress) / (1 - Math.pow(FIRST_MOMENT, step));
    double correction = 1 / (1 - Math.pow(SECOND_MOMENT, step));
    // Each loop is small and has one job, which is what C2 needs to vectorise it.
    for (int i = 0; i < points.length; i++) {
      means[i] += (1 - FIRST_MOMENT) * (gradients[i] - means[i]);
    }
    for (int i = 0; i < points.length; i++) {
      squares[i] += (1 - SECOND_MOMENT) * (gradients[i] * gradients[i] - squares[i]);
    }
    for (int first = 0; first < points.length; first += dimension) {
      int end = first + dimension;
      double largest = 0;
      for (int i = first; i < end; i++) {
        if (!(squares[i] <= largest)) {
          largest = Math.max(largest, squares[i]);
        }
      }
      // The floor keeps a parameter that does nothing from following rounding noise.
      double floor = 1e-12 * largest + Double.MIN_NORMAL;
      if (Double.isFinite(floor)) {
        for (int i = first; i < end; i++) {
          points[i] -= rate * means[i] / Math.sqrt(correction * squares[i] + floor);
        }
      }
    }
  }

  @Override
  public String phase() {
    return phase;
  }

  @Override
  public int steps() {
    return stepsTaken;
  }

  @Override
  public int maxSteps() {
    long planned = (settings.steps() + 1L) * settings.rounds();
    return planned < Integer.MAX_VALUE
        ? (int) planned
        : (int) Math.min(Integer.MAX_VALUE, (settings.steps() + 1L) * (round + 1));
  }

  @Override
  public double[] best() {
    return round == 0 ? Arrays.copyOf(points, dimension) : best.clone();
  }

  @Override
  public double bestLoss() {
    return shownLoss;
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    for (double[] values :
        List.of(
            new double[] {
              round, step, stepsTaken, bestLoss, shownLoss, secondsForRound, outOfTime ? 1 : 0
            },
            best,
            points,
            means,
            squares)) {
      Doubles.write(out, values);
    }
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    round = (int) in.readDouble();
    step = (int) in.readDouble();
    stepsTaken = (int) in.readDouble();
    bestLoss = in.readDouble();
    shownLoss = in.readDouble();
    secondsForRound = in.readDouble();
    outOfTime = in.readDouble() == 1;
    for (double[] values : List.of(best, points, means, squares)) {
      Doubles.read(in, values);
    }
  }
}
