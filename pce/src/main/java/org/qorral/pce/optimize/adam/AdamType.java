package org.qorral.pce.optimize.adam;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.optimize.Objective;
import org.qorral.pce.optimize.OptimizerType;
import org.qorral.pce.optimize.Search;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;

/**
 * Adam from several random starts side by side. It takes adjoint gradients where the vQPUs have
 * them, and else the parameter shift, at two evaluations a parameter.
 */
public sealed class AdamType implements OptimizerType permits SpsaType {
  public static final Setting<Integer> RESTARTS =
      Settings.count(
              "restarts", 4096, "The starts that adam or spsa runs side by side. Default: 8.")
          .withDefault(8);
  public static final Setting<Integer> ROUNDS =
      Settings.count(
              "rounds", Integer.MAX_VALUE, "How often adam or spsa begins afresh. Default: 1.")
          .withDefault(1);
  public static final Setting<Double> RATE =
      Setting.of("rate", Double.class, "RADIANS", "The first step of adam or spsa. Default: 0.05.")
          .allowing(rate -> rate > 0 && rate <= Math.PI, "above 0 and at most pi radians")
          .withDefault(0.05);

  private static final int FIT_STEPS = 200;
  private static final double FIT_TIME_SHARE = 0.2;

  /**
   * The short search that fits a circuit to a warm start before {@code optimizer} begins. Where the
   * parameter shift is too dear for that optimiser, it is too dear for the fit as well.
   */
  public static Search fit(OptimizerType optimizer, Objective objective, long seed) {
    AdamSearch.Options options =
        optimizer instanceof SpsaType
            ? new AdamSearch.Options(true, 10 * FIT_STEPS, 1, 1, 0.03)
            : new AdamSearch.Options(false, FIT_STEPS, 1, 1, 0.1);
    return new AdamSearch(options, objective, seed, "warm-start", Optional.empty(), FIT_TIME_SHARE);
  }

  @Override
  public String name() {
    return "adam";
  }

  int defaultSteps() {
    return 1000;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(RESTARTS, ROUNDS, RATE);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NEEDS_SLOPES, Trait.WORKS_IN_ROUNDS);
  }

  @Override
  public RunSpec resolve(RunSpec given, int parameters) {
    RunSpec settings = given.withDefault(Settings.STEPS, defaultSteps());
    if (settings.get(Settings.STEPS) < 1) {
      throw new InvalidInputException("`steps` must be at least 1, not 0");
    }
    return settings.completed(List.of(RATE, RESTARTS, ROUNDS, Settings.STEPS));
  }

  @Override
  public Search start(RunSpec settings, Objective objective, long seed, Optional<double[]> from) {
    AdamSearch.Options options =
        new AdamSearch.Options(
            this instanceof SpsaType,
            settings.get(Settings.STEPS),
            settings.get(RESTARTS),
            settings.get(ROUNDS),
            settings.get(RATE));
    return new AdamSearch(options, objective, seed, name(), from, 1);
  }

  @Override
  public Budget budget(RunSpec settings, int parameters, boolean adjoint) {
    boolean isSpsa = this instanceof SpsaType;
    double restarts = settings.get(RESTARTS);
    double step = restarts * (isSpsa ? 2 : Budget.perGradient(parameters, adjoint));
    return new Budget(
        step * settings.get(Settings.STEPS) * settings.get(ROUNDS),
        adjoint && !isSpsa ? restarts : step,
        AdamSearch.COPIES * restarts);
  }
}
