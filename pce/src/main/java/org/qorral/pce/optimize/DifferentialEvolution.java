package org.qorral.pce.optimize;

import static org.qorral.pce.optimize.de.DifferentialEvolutionType.INIT;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.MUTATION;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.POLISH;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.POPSIZE;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.RECOMBINATION;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.STRATEGY;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.TOL;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.UPDATING;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import org.qorral.pce.optimize.de.DifferentialEvolutionType;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;

/**
 * The settings of differential evolution.
 *
 * @deprecated Put the settings of {@link DifferentialEvolutionType} in a {@link RunSpec}.
 */
@Deprecated
public final class DifferentialEvolution implements Optimizer {
  /** See {@link DifferentialEvolutionType.Strategy}. */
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

  /** See {@link DifferentialEvolutionType.Init}. */
  public enum Start {
    LATINHYPERCUBE,
    RANDOM
  }

  /** See {@link DifferentialEvolutionType.Updating}. */
  public enum Updating {
    DEFERRED,
    IMMEDIATE
  }

  private final RunSpec spec;

  private DifferentialEvolution(RunSpec spec) {
    this.spec = spec;
  }

  public static DifferentialEvolution paper() {
    return new DifferentialEvolution(new DifferentialEvolutionType().resolve(RunSpec.empty(), 0));
  }

  private <T> DifferentialEvolution with(Setting<T> setting, T value) {
    return new DifferentialEvolution(spec.with(setting, value));
  }

  public DifferentialEvolution withMutation(double least, double most) {
    return with(MUTATION, List.of(least, most));
  }

  public double leastMutation() {
    return spec.get(MUTATION).get(0);
  }

  public double mostMutation() {
    return spec.get(MUTATION).get(1);
  }

  public DifferentialEvolution withStrategy(Strategy value) {
    return with(STRATEGY, STRATEGY.parse(value.name()));
  }

  public Strategy strategy() {
    return Strategy.valueOf(spec.get(STRATEGY).name());
  }

  public DifferentialEvolution withStart(Start value) {
    return with(INIT, INIT.parse(value.name()));
  }

  public Start start() {
    return Start.valueOf(spec.get(INIT).name());
  }

  public DifferentialEvolution withUpdating(Updating value) {
    return with(UPDATING, UPDATING.parse(value.name()));
  }

  public Updating updating() {
    return Updating.valueOf(spec.get(UPDATING).name());
  }

  public DifferentialEvolution withPopsize(int value) {
    return with(POPSIZE, value);
  }

  public int popsize() {
    return spec.get(POPSIZE);
  }

  public DifferentialEvolution withRecombination(double value) {
    return with(RECOMBINATION, value);
  }

  public double recombination() {
    return spec.get(RECOMBINATION);
  }

  public DifferentialEvolution withTolerance(double value) {
    return with(TOL, value);
  }

  public double tolerance() {
    return spec.get(TOL);
  }

  public DifferentialEvolution withGenerations(int value) {
    return with(Settings.STEPS, value);
  }

  public int generations() {
    return spec.get(Settings.STEPS);
  }

  public DifferentialEvolution withPolish(boolean value) {
    return with(POLISH, value);
  }

  public boolean polish() {
    return spec.get(POLISH);
  }

  @Override
  public Map<String, Object> settings() {
    return new ObjectMapper()
        .convertValue(
            OptimizerTypes.describe(new DifferentialEvolutionType(), spec),
            new TypeReference<>() {});
  }
}
