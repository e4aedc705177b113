package org.qorral.pce.optimize.de;

import java.util.List;
import java.util.Optional;
import org.qorral.pce.optimize.Objective;
import org.qorral.pce.optimize.OptimizerType;
import org.qorral.pce.optimize.Search;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;

/** Differential evolution over angles in [0, 2 pi]. Each setting means what it does in SciPy. */
public final class DifferentialEvolutionType implements OptimizerType {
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
  public enum Init {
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

  public static final Setting<Strategy> STRATEGY =
      Setting.of(
              "strategy",
              Strategy.class,
              "NAME",
              "best or rand, 1 or 2, exp or bin. Default: best1exp.")
          .withDefault(Strategy.BEST1EXP);
  public static final Setting<Init> INIT =
      Setting.of("init", Init.class, "HOW", "latinhypercube (default) or random.")
          .withDefault(Init.LATINHYPERCUBE);
  public static final Setting<Updating> UPDATING =
      Setting.of(
              "updating",
              Updating.class,
              "WHEN",
              "deferred (default), or immediate, which cannot batch.")
          .withDefault(Updating.DEFERRED);
  public static final Setting<Integer> POPSIZE =
      Setting.of("popsize", Integer.class, "N", "Members per parameter. Default: 3.")
          .allowing(size -> size >= 1, "at least 1")
          .withDefault(3);
  public static final Setting<List<Double>> MUTATION =
      Setting.of("mutation", Double.class, "", "")
          .allowing(factor -> factor >= 0 && factor < 2, "from 0 to below 2")
          .list("F", "A factor, or a range to dither in. Default: 0.5,1.")
          .allowing(
              range -> range.size() == 1 || (range.size() == 2 && range.get(0) <= range.get(1)),
              "one number or a rising pair, such as 0.5,1")
          .withDefault(List.of(0.5, 1.0));
  public static final Setting<Double> RECOMBINATION =
      Setting.of("recombination", Double.class, "CR", "Default: 0.7.")
          .allowing(rate -> rate >= 0 && rate <= 1, "between 0 and 1")
          .withDefault(0.7);
  public static final Setting<Double> TOL =
      Setting.of(
              "tol",
              Double.class,
              "T",
              "Stop when the losses' deviation is this share of their mean. Default: 1e-7.")
          .allowing(share -> share >= 0 && Double.isFinite(share), "a finite number from 0 up")
          .withDefault(1e-7);
  public static final Setting<Boolean> POLISH =
      Setting.toggle("polish", "End with L-BFGS, unless values are sampled. Default: on.")
          .withDefault(true)
          .withAlias("no-polish");

  /** As in the paper. */
  public static final int DEFAULT_GENERATIONS = 2500;

  @Override
  public String name() {
    return "de";
  }

  @Override
  public String stepsName() {
    return "generations";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(STRATEGY, POPSIZE, MUTATION, RECOMBINATION, TOL, INIT, UPDATING, POLISH);
  }

  @Override
  public RunSpec resolve(RunSpec given, int parameters) {
    List<Double> mutation = given.get(MUTATION);
    return given
        .with(MUTATION, List.of(mutation.get(0), mutation.get(mutation.size() - 1)))
        .withDefault(Settings.STEPS, DEFAULT_GENERATIONS)
        .completed(
            List.of(
                STRATEGY,
                INIT,
                UPDATING,
                POPSIZE,
                MUTATION,
                RECOMBINATION,
                TOL,
                Settings.STEPS,
                POLISH));
  }

  @Override
  public Search start(RunSpec settings, Objective objective, long seed, Optional<double[]> from) {
    return new Evolution(settings, objective, seed, from);
  }

  @Override
  public Budget budget(RunSpec settings, int parameters, boolean adjoint) {
    double population = Math.max(5, (double) settings.get(POPSIZE) * parameters);
    return new Budget(
        population * (settings.get(Settings.STEPS) + 1.0),
        settings.get(UPDATING) == Updating.DEFERRED ? population : 1,
        population);
  }

  @Override
  public boolean polishes(RunSpec settings) {
    return settings.get(POLISH);
  }
}
