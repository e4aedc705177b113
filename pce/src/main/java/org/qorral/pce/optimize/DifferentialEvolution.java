package org.qorral.pce.optimize;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.qorral.circuit.InvalidInputException;

/**
 * Differential evolution over angles in [0, 2 pi], with the meaning that SciPy gives each setting.
 * The population is updated once a generation, as with SciPy's {@code updating='deferred'}.
 */
public final class DifferentialEvolution implements Optimizer {
  /** The base vector, the number of differences, and exponential or binomial crossover. */
  public enum Strategy {
    BEST1EXP,
    BEST1BIN,
    BEST2EXP,
    BEST2BIN,
    RAND1EXP,
    RAND1BIN,
    RAND2EXP,
    RAND2BIN
  }

  /** How the first population is drawn. */
  public enum Start {
    LATINHYPERCUBE,
    RANDOM
  }

  /** When a successful trial joins the population. */
  public enum Updating {
    /** After the generation, which is then one batch. */
    DEFERRED,
    /** At once, so that trials run one by one. */
    IMMEDIATE
  }

  private Strategy strategy = Strategy.BEST1EXP;
  private Start start = Start.LATINHYPERCUBE;
  private Updating updating = Updating.DEFERRED;
  private int popsize = 3;
  private double leastMutation = 0.5;
  private double mostMutation = 1;
  private double recombination = 0.7;
  private double tolerance = 1e-7;
  private int generations = 2500;
  private boolean polish = true;

  private DifferentialEvolution() {}

  /** The settings of the paper. */
  public static DifferentialEvolution paper() {
    return new DifferentialEvolution();
  }

  private DifferentialEvolution with(
      boolean valid, String rule, Consumer<DifferentialEvolution> change) {
    if (!valid) {
      throw new InvalidInputException(rule);
    }
    DifferentialEvolution copy = new DifferentialEvolution();
    copy.strategy = strategy;
    copy.start = start;
    copy.updating = updating;
    copy.popsize = popsize;
    copy.leastMutation = leastMutation;
    copy.mostMutation = mostMutation;
    copy.recombination = recombination;
    copy.tolerance = tolerance;
    copy.generations = generations;
    copy.polish = polish;
    change.accept(copy);
    return copy;
  }

  public DifferentialEvolution withStrategy(Strategy value) {
    return with(true, "", copy -> copy.strategy = value);
  }

  public DifferentialEvolution withStart(Start value) {
    return with(true, "", copy -> copy.start = value);
  }

  public DifferentialEvolution withUpdating(Updating value) {
    return with(true, "", copy -> copy.updating = value);
  }

  /** Members per parameter. */
  public DifferentialEvolution withPopsize(int value) {
    return with(
        value >= 1, "--popsize must be at least 1, not " + value, copy -> copy.popsize = value);
  }

  /** Each generation draws its factor from this range. */
  public DifferentialEvolution withMutation(double least, double most) {
    return with(
        0 <= least && least <= most && most < 2,
        "--mutation must be one number or a rising pair, from 0 to below 2, not "
            + least
            + ","
            + most,
        copy -> {
          copy.leastMutation = least;
          copy.mostMutation = most;
        });
  }

  public DifferentialEvolution withRecombination(double value) {
    return with(
        0 <= value && value <= 1,
        "--recombination must be between 0 and 1, not " + value,
        copy -> copy.recombination = value);
  }

  /**
   * The search ends when the deviation of the losses is at most this share of their mean's size.
   */
  public DifferentialEvolution withTolerance(double value) {
    return with(
        value >= 0 && Double.isFinite(value),
        "--tol must be a finite number from 0 up, not " + value,
        copy -> copy.tolerance = value);
  }

  public DifferentialEvolution withGenerations(int value) {
    return with(
        value >= 0,
        "--generations must be 0 or more, not " + value,
        copy -> copy.generations = value);
  }

  /** Whether L-BFGS follows. It never does under shots, where finite differences see only noise. */
  public DifferentialEvolution withPolish(boolean value) {
    return with(true, "", copy -> copy.polish = value);
  }

  public Strategy strategy() {
    return strategy;
  }

  public Start start() {
    return start;
  }

  public Updating updating() {
    return updating;
  }

  public int popsize() {
    return popsize;
  }

  public double leastMutation() {
    return leastMutation;
  }

  public double mostMutation() {
    return mostMutation;
  }

  public double recombination() {
    return recombination;
  }

  public double tolerance() {
    return tolerance;
  }

  public int generations() {
    return generations;
  }

  public boolean polish() {
    return polish;
  }

  @Override
  public Map<String, Object> settings() {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("optimizer", "de");
    settings.put("strategy", strategy.name().toLowerCase(Locale.ROOT));
    settings.put("init", start.name().toLowerCase(Locale.ROOT));
    settings.put("updating", updating.name().toLowerCase(Locale.ROOT));
    settings.put("popsize", popsize);
    settings.put("mutation", List.of(leastMutation, mostMutation));
    settings.put("recombination", recombination);
    settings.put("tol", tolerance);
    settings.put("generations", generations);
    settings.put("polish", polish);
    return settings;
  }
}
