package org.qorral.pce.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.Model;
import org.qorral.pce.optimize.Descent;
import org.qorral.pce.optimize.DifferentialEvolution;
import org.qorral.pce.optimize.Guidance;
import org.qorral.pce.optimize.Lbfgs;
import org.qorral.pce.optimize.Optimizer;

/**
 * A whole run: a fit to the warm start if there is one, the optimiser (again and again under
 * iterative alpha), and differential evolution's polish. Each stage begins at the best point of the
 * one before.
 */
public final class Staged implements Search {
  /** Iterative alpha ends when every spin is at least this large (Padín-Martínez et al.). */
  private static final double BINARY_ENOUGH = 0.9;

  private static final int MOST_ALPHA_ROUNDS = 50;
  private static final int FIT_STEPS = 200;
  private static final double FIT_TIME_SHARE = 0.2;

  /** Checkpoints hold these names. */
  private enum Stage {
    FIT,
    MAIN,
    POLISH,
    DONE
  }

  private final Optimizer optimizer;
  private final Guidance guidance;
  private final ModelObjective objective;
  private final long seed;
  private Stage stage;
  private int alphaRound;
  private double alpha;
  private Optional<double[]> start = Optional.empty();
  private String reason = "";
  private Search current;

  public Staged(Optimizer optimizer, Guidance guidance, ModelObjective objective, long seed) {
    this.optimizer = optimizer;
    this.guidance = guidance;
    this.objective = objective;
    this.seed = seed;
    alpha = objective.model().lossSettings().alpha();
    boolean descends = optimizer instanceof Descent;
    if (guidance.schedule() == Guidance.AlphaSchedule.RISING && !descends) {
      throw new InvalidInputException(
          "--alpha-schedule rising is for adam and spsa, as the others compare losses across steps; use fixed or iterative");
    }
    boolean needsSlopes =
        optimizer instanceof Lbfgs
            || guidance.schedule() != Guidance.AlphaSchedule.FIXED
            || (optimizer instanceof Descent descent && !descent.isSpsa());
    if (Double.isInfinite(alpha) && needsSlopes) {
      throw new InvalidInputException(
          "--alpha inf has no slope and cannot rise; give a finite alpha");
    }
    if (optimizer instanceof Lbfgs && !objective.isExact()) {
      throw new InvalidInputException(
          "L-BFGS cannot search a line through sampled values; use --optimizer adam or spsa");
    }
    if (guidance.target().isPresent() && !(guidance.keepBest() && objective.isExact())) {
      throw new InvalidInputException(
          "--stop-at watches the best exact result met on the way; use it with --preset best or --keep-best, and without shots or trajectories");
    }
    stage = guidance.warmStart().isEmpty() ? Stage.MAIN : Stage.FIT;
    current = begin();
  }

  private Search begin() {
    long own = alphaRound == 0 ? seed : RandomStreams.hash(seed, alphaRound);
    if (stage == Stage.FIT) {
      Model model = objective.model();
      boolean[] bits = model.problem().encode(guidance.warmStart());
      BitSet target = new BitSet();
      IntStream.range(0, bits.length).forEach(v -> target.set(v, bits[v]));
      objective.shape(
          new Shaping(Math.pow(2, model.encoding().qubits() / 2.0), 0, Optional.of(target)));
      // Where the parameter shift is too dear for the optimiser, it is for the fit too.
      Descent fit =
          optimizer instanceof Descent descent && descent.isSpsa()
              ? Descent.spsa().withSteps(10 * FIT_STEPS).withRate(0.03)
              : Descent.adam().withSteps(FIT_STEPS).withRate(0.1);
      return new Descending(
          fit.withRestarts(1), objective, own, "warm-start", start, FIT_TIME_SHARE);
    }
    objective.shape(Shaping.plain(alpha));
    return stage == Stage.POLISH
        ? BoxLbfgs.polish(objective, start.orElseThrow())
        : Search.of(optimizer, objective, own, start);
  }

  private Stage following() {
    if (stage == Stage.FIT
        || (stage == Stage.MAIN
            && guidance.schedule() == Guidance.AlphaSchedule.ITERATIVE
            && alphaRound + 1 < MOST_ALPHA_ROUNDS)) {
      return Stage.MAIN;
    }
    return stage == Stage.MAIN ? afterMain() : Stage.DONE;
  }

  private Stage afterMain() {
    return optimizer instanceof DifferentialEvolution evolution
            && evolution.polish()
            && objective.isExact()
            && Double.isFinite(current.bestLoss())
        ? Stage.POLISH
        : Stage.DONE;
  }

  @Override
  public Optional<String> finished() {
    if (stage == Stage.DONE) {
      return Optional.of(reason);
    }
    if (guidance.target().stream().anyMatch(objective.keeper()::reached)
        && !(current instanceof Descending descent && descent.isWithinRound())) {
      return Optional.of("target");
    }
    return current
        .finished()
        .filter(unused -> following() == Stage.DONE)
        .map(own -> stage == Stage.POLISH ? reason : own);
  }

  @Override
  public void step() {
    if (current.finished().isPresent()) {
      advance();
    }
    if (stage != Stage.DONE) {
      current.step();
    }
  }

  private void advance() {
    Stage next = following();
    if (stage == Stage.MAIN && next == Stage.MAIN) {
      OptionalDouble raised = raisedAlpha(objective.measure(current.best()).correlators(), alpha);
      next = raised.isPresent() ? Stage.MAIN : afterMain();
      alphaRound += raised.isPresent() ? 1 : 0;
      alpha = raised.orElse(alpha);
    }
    reason = current.finished().orElseThrow();
    start = Optional.of(current.best());
    stage = next;
    current = stage == Stage.DONE ? current : begin();
  }

  /**
   * The alpha that takes the largest spin below the threshold just past it, with the stronger rule
   * that its authors give for large instances. Empty when none is left but those that are zero.
   */
  static OptionalDouble raisedAlpha(List<Double> correlators, double alpha) {
    double threshold = 0.5 * Math.log((1 + BINARY_ENOUGH) / (1 - BINARY_ENOUGH));
    return correlators.stream()
        .mapToDouble(e -> Math.tanh(alpha * Math.abs(ShapedLoss.snap(e))))
        .filter(spin -> spin > 0 && spin < BINARY_ENOUGH)
        .map(spin -> alpha * threshold / spin)
        .min();
  }

  @Override
  public String phase() {
    return current.phase()
        + (alphaRound > 0 && stage != Stage.POLISH ? "-" + (alphaRound + 1) : "");
  }

  @Override
  public int steps() {
    return current.steps();
  }

  @Override
  public int maxSteps() {
    return current.maxSteps();
  }

  @Override
  public double[] best() {
    return stage == Stage.DONE ? start.orElseThrow() : current.best();
  }

  @Override
  public double bestLoss() {
    return current.bestLoss();
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    out.writeUTF(stage.name());
    out.writeInt(alphaRound);
    out.writeDouble(alpha);
    out.writeUTF(reason);
    Doubles.writeSized(out, start.orElse(new double[0]));
    if (stage != Stage.DONE) {
      current.save(out);
    }
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    Stage first = stage;
    stage = Stage.valueOf(in.readUTF());
    alphaRound = in.readInt();
    alpha = in.readDouble();
    reason = in.readUTF();
    start = Optional.of(Doubles.readSized(in)).filter(saved -> saved.length > 0);
    if (stage != Stage.DONE) {
      current = stage == first && alphaRound == 0 ? current : begin();
      current.restore(in);
    }
  }
}
