package org.qorral.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.Model;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;
import org.qorral.pce.optimize.BestPreset;
import org.qorral.pce.optimize.Descent;
import org.qorral.pce.optimize.DifferentialEvolution;
import org.qorral.pce.optimize.Guidance;
import org.qorral.pce.optimize.IlShade;
import org.qorral.pce.optimize.Lbfgs;
import org.qorral.pce.optimize.Optimizer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of the optimiser. */
final class OptimizerOptions {
  enum Name {
    DE,
    ILSHADE,
    ADAM,
    LBFGS,
    SPSA
  }

  private static final List<String> EVOLUTION_FLAGS =
      List.of(
          "--strategy",
          "--popsize",
          "--mutation",
          "--recombination",
          "--tol",
          "--init",
          "--updating");
  private static final List<String> DESCENT_FLAGS = List.of("--restarts", "--rounds", "--rate");
  private static final int CLASSICAL_STARTS = 16;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--optimizer",
      paramLabel = "NAME",
      description = "de, ilshade, adam, lbfgs or spsa. Default: the preset's.")
  private @Nullable Name name;

  @Option(
      names = {"--generations", "--steps"},
      paramLabel = "N",
      description =
          "Default: 2500 for de, whose evaluations ilshade gets too; 1000 for adam and lbfgs; 10000 for spsa.")
  private @Nullable Integer steps;

  @Mixin private EvolutionOptions evolution;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "The starts that adam or spsa runs side by side. Default: 8.")
  private @Nullable Integer restarts;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "How often adam or spsa begins afresh. Default: 1.")
  private @Nullable Integer rounds;

  @Option(
      names = "--rate",
      paramLabel = "RADIANS",
      description = "The first step of adam or spsa. Default: 0.05.")
  private @Nullable Double rate;

  @Option(
      names = "--alpha-schedule",
      paramLabel = "HOW",
      description = "fixed, rising or iterative. Default: the preset's.")
  private Guidance.@Nullable AlphaSchedule schedule;

  @Option(
      names = "--keep-best",
      description = "Report the best solution met on the way, as --preset best does.")
  private boolean keepBest;

  @Option(
      names = "--warm-start",
      paramLabel = "FILE|classical",
      description = "First fit the circuit to this solution, or to one from local search.")
  private @Nullable String warmStart;

  @Option(
      names = "--stop-at",
      paramLabel = "OBJECTIVE",
      description = "End a run after the round in which its raw result is this good.")
  private @Nullable Double target;

  Optimizer optimizer(Model model, Optional<BestPreset> preset) {
    Optional<Descent> planned = preset.map(best -> best.optimizer(model));
    Name chosen =
        name != null
            ? name
            : planned.map(plan -> plan.isSpsa() ? Name.SPSA : Name.ADAM).orElse(Name.DE);
    refuseUnless(chosen == Name.DE, EVOLUTION_FLAGS, chosen);
    refuseUnless(chosen == Name.ADAM || chosen == Name.SPSA, DESCENT_FLAGS, chosen);
    DifferentialEvolution paper = DifferentialEvolution.paper();
    int generations = Objects.requireNonNullElse(steps, paper.generations());
    return switch (chosen) {
      case DE -> evolution.settings().withGenerations(generations);
      case ILSHADE ->
          IlShade.withEvaluations(
              (generations + 1L) * paper.popsize() * model.circuit().parameters());
      case LBFGS -> Lbfgs.withSteps(Objects.requireNonNullElse(steps, 1000));
      case ADAM -> adjusted(planned.filter(plan -> !plan.isSpsa()).orElse(Descent.adam()));
      case SPSA -> adjusted(planned.filter(Descent::isSpsa).orElse(Descent.spsa()));
    };
  }

  private void refuseUnless(boolean apply, List<String> flags, Name chosen) {
    for (String flag : flags) {
      if (!apply && command.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw new InvalidInputException(
            flag
                + " is not a setting of the optimiser "
                + Text.name(chosen)
                + "; leave it out, or choose another --optimizer");
      }
    }
  }

  private Descent adjusted(Descent plan) {
    return plan.withSteps(Objects.requireNonNullElse(steps, plan.steps()))
        .withRestarts(Objects.requireNonNullElse(restarts, plan.restarts()))
        .withRounds(
            Objects.requireNonNullElse(
                rounds, schedule == Guidance.AlphaSchedule.ITERATIVE ? 1 : plan.rounds()))
        .withRate(Objects.requireNonNullElse(rate, plan.rate()));
  }

  Guidance guidance(Problem problem, Optimizer optimizer, Optional<BestPreset> preset, long seed) {
    Guidance planned = preset.map(BestPreset::guidance).orElse(Guidance.none());
    Guidance.AlphaSchedule fallback =
        optimizer instanceof Descent ? planned.schedule() : Guidance.AlphaSchedule.FIXED;
    Guidance guidance =
        planned
            .withSchedule(Objects.requireNonNullElse(schedule, fallback))
            .withKeepBest(keepBest || planned.keepBest());
    if (target != null) {
      guidance = guidance.withTarget(target);
    }
    if (warmStart == null) {
      return guidance;
    }
    Solution start =
        warmStart.equals("classical")
            ? Outcome.classical(problem, CLASSICAL_STARTS, seed)
            : InspectCommand.score(problem, Path.of(warmStart));
    return guidance.withWarmStart(start.values());
  }
}
