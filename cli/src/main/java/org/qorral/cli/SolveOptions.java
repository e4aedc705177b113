package org.qorral.cli;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.qorral.coordinator.SolveSettings;
import org.qorral.pce.Model;
import org.qorral.pce.Problem;
import org.qorral.pce.optimize.BestPreset;
import org.qorral.pce.optimize.Optimizer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that decide one run, for {@code solve} and for every cell of a study. */
final class SolveOptions {
  /** A model, how it is optimised, and whether a preset chose them. */
  record Choice(Model model, SolveSettings settings, boolean byPreset) {}

  @Mixin private ModelOptions modelOptions;
  @Mixin private PoolOptions poolOptions;
  @Mixin private OptimizerOptions optimizerOptions;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For all runs of a solve together.")
  private @Nullable Double timeLimit;

  PoolOptions pool() {
    return poolOptions;
  }

  Choice choose(Problem problem, Cluster cluster, int runs, OptionalLong savedSeed) {
    SolveSettings settings =
        SolveSettings.paper(poolOptions.where().seed(savedSeed))
            .withExecution(poolOptions.execution())
            .withRuns(runs);
    settings =
        timeLimit == null
            ? settings
            : settings.withTimeLimit(Converters.duration("--time-limit", timeLimit));
    Optional<BestPreset> preset =
        modelOptions.preset(
            problem,
            settings.execution().shotCount(),
            cluster.isNoisy(),
            settings.timeLimit().map(limit -> limit.dividedBy(runs)));
    Model model =
        modelOptions.model(problem, preset, cluster.maxQubits(), settings.execution().options());
    Optimizer optimizer = optimizerOptions.optimizer(model, preset);
    return new Choice(
        model,
        settings
            .withOptimizer(optimizer)
            .withGuidance(
                optimizerOptions.guidance(model.problem(), optimizer, preset, settings.seed())),
        preset.isPresent());
  }
}
