package org.qorral.pce.optimize.lbfgs;

import java.util.Optional;
import java.util.Set;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.optimize.Objective;
import org.qorral.pce.optimize.OptimizerType;
import org.qorral.pce.optimize.Search;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

/** L-BFGS from one random start. */
public final class LbfgsType implements OptimizerType {
  private static final int DEFAULT_STEPS = 1000;

  /** A search within [0, 2 pi] from another optimiser's result, as SciPy polishes. */
  public static Search polish(Objective objective, double[] from) {
    return BoxLbfgs.polish(objective, from);
  }

  @Override
  public String name() {
    return "lbfgs";
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NEEDS_SLOPES, Trait.NEEDS_EXACT_VALUES);
  }

  @Override
  public RunSpec resolve(RunSpec given, int parameters) {
    int steps = given.find(Settings.STEPS).orElse(DEFAULT_STEPS);
    if (steps < 1) {
      throw new InvalidInputException("`steps` must be at least 1, not " + steps);
    }
    return RunSpec.empty().with(Settings.STEPS, steps);
  }

  @Override
  public Search start(RunSpec settings, Objective objective, long seed, Optional<double[]> from) {
    double[] start =
        from.orElseGet(
            () -> RandomStreams.of(seed).doubles(objective.dimension(), 0, 2 * Math.PI).toArray());
    return BoxLbfgs.unbounded(objective, start, settings.get(Settings.STEPS));
  }

  @Override
  public Budget budget(RunSpec settings, int parameters, boolean adjoint) {
    // A line search tries eight lengths at once, and ten pairs of vectors hold the curvature.
    return new Budget(
        settings.get(Settings.STEPS) * (Budget.perGradient(parameters, adjoint) + 8), 8, 30);
  }
}
