package org.qorral.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.optimize.DifferentialEvolution;
import picocli.CommandLine.Option;

/** The flags of differential evolution, which mean what they do in SciPy. */
final class EvolutionOptions {

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "best or rand, 1 or 2, exp or bin. Default: best1exp.")
  private DifferentialEvolution.Strategy strategy = DifferentialEvolution.paper().strategy();

  @Option(
      names = "--popsize",
      paramLabel = "N",
      description = "Members per parameter. Default: ${DEFAULT-VALUE}.")
  private int popsize = DifferentialEvolution.paper().popsize();

  @Option(
      names = "--mutation",
      paramLabel = "F",
      split = ",",
      description = "A factor, or a range to dither in. Default: 0.5,1.")
  private @Nullable List<Double> mutation;

  @Option(names = "--recombination", paramLabel = "CR", description = "Default: ${DEFAULT-VALUE}.")
  private double recombination = DifferentialEvolution.paper().recombination();

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "Stop when the losses' deviation is this share of their mean. Default: 1e-7.")
  private double tolerance = DifferentialEvolution.paper().tolerance();

  @Option(names = "--init", paramLabel = "HOW", description = "latinhypercube (default) or random.")
  private DifferentialEvolution.Start start = DifferentialEvolution.paper().start();

  @Option(
      names = "--updating",
      paramLabel = "WHEN",
      description = "deferred (default), or immediate, which cannot batch.")
  private DifferentialEvolution.Updating updating = DifferentialEvolution.paper().updating();

  @Option(
      names = "--polish",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      description = "End with L-BFGS, unless values are sampled. Default: on.")
  private boolean polish;

  DifferentialEvolution settings() {
    DifferentialEvolution evolution =
        DifferentialEvolution.paper()
            .withStrategy(strategy)
            .withPopsize(popsize)
            .withRecombination(recombination)
            .withTolerance(tolerance)
            .withStart(start)
            .withUpdating(updating)
            .withPolish(polish);
    if (mutation == null) {
      return evolution;
    }
    if (mutation.isEmpty() || mutation.size() > 2) {
      throw new InvalidInputException("--mutation takes one or two numbers, such as 0.5,1");
    }
    return evolution.withMutation(mutation.get(0), mutation.get(mutation.size() - 1));
  }
}
