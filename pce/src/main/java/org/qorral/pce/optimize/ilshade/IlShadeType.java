package org.qorral.pce.optimize.ilshade;

import java.util.List;
import java.util.Optional;
import org.qorral.pce.optimize.Objective;
import org.qorral.pce.optimize.OptimizerType;
import org.qorral.pce.optimize.Search;
import org.qorral.pce.optimize.de.DifferentialEvolutionType;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;

/**
 * iL-SHADE (Brest, Maučec and Bošković, 2016): differential evolution that adapts its own factors,
 * with a population that shrinks from 12 per parameter to 4 as its budget is used.
 */
public final class IlShadeType implements OptimizerType {
  public static final Setting<Long> EVALUATIONS =
      Setting.of(
              "evaluations",
              Long.class,
              "N",
              "The budget of ilshade. Default: what de would use in as many generations.")
          .allowing(budget -> budget >= 1, "at least 1");

  @Override
  public String name() {
    return "ilshade";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(EVALUATIONS);
  }

  @Override
  public RunSpec resolve(RunSpec given, int parameters) {
    long generations =
        given.find(Settings.STEPS).orElse(DifferentialEvolutionType.DEFAULT_GENERATIONS);
    long population = (long) given.get(DifferentialEvolutionType.POPSIZE) * parameters;
    return given.withDefault(EVALUATIONS, (generations + 1) * population).completed(settings());
  }

  @Override
  public Search start(RunSpec settings, Objective objective, long seed, Optional<double[]> from) {
    return new IlShadeSearch(settings.get(EVALUATIONS), objective, seed, from);
  }

  @Override
  public Budget budget(RunSpec settings, int parameters, boolean adjoint) {
    double firstPopulation = (double) IlShadeSearch.MEMBERS_PER_PARAMETER * parameters;
    return new Budget(
        (double) settings.get(EVALUATIONS),
        firstPopulation / 2,
        IlShadeSearch.COPIES * firstPopulation);
  }
}
