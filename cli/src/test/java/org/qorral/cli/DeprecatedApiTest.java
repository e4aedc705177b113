package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qorral.circuit.io.Json;
import org.qorral.client.Vqpu;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.Patience;
import org.qorral.coordinator.SolveResult;
import org.qorral.coordinator.SolveSettings;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.Split;
import org.qorral.coordinator.VqpuPool;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.pce.Model;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.optimize.BestPreset;
import org.qorral.pce.optimize.Descent;
import org.qorral.pce.optimize.DifferentialEvolution;
import org.qorral.pce.optimize.Guidance;
import org.qorral.pce.optimize.IlShade;
import org.qorral.pce.optimize.Lbfgs;
import org.qorral.pce.spec.Arguments;
import org.qorral.pce.spec.Settings;
import org.qorral.worker.Solve;

/** The first release's way to describe a solve gives the result of the same spec. */
@SuppressWarnings("deprecation")
class DeprecatedApiTest {
  private static final Problem GRAPH =
      ProblemFiles.read(Cli.example("graph20.mc"), ReadOptions.defaults()).problem();

  static Stream<Object[]> settings() {
    SolveSettings paper = SolveSettings.paper(4);
    DifferentialEvolution de =
        DifferentialEvolution.paper()
            .withGenerations(4)
            .withPopsize(1)
            .withMutation(0.3, 0.6)
            .withRecombination(0.5)
            .withTolerance(0.01)
            .withStrategy(DifferentialEvolution.Strategy.RAND1BIN)
            .withStart(DifferentialEvolution.Start.RANDOM)
            .withUpdating(DifferentialEvolution.Updating.IMMEDIATE)
            .withPolish(false);
    return Stream.of(
        new Object[] {
          "--steps=4 --popsize=1 --mutation=0.3,0.6 --recombination=0.5 --tol=0.01 --strategy=rand1bin --init=random --updating=immediate --no-polish --runs=2",
          paper.withOptimizer(de).withRuns(2)
        },
        new Object[] {
          "--optimizer=spsa --steps=9 --restarts=2 --rounds=2 --rate=0.2 --shots=99 --split=shots --shares=2",
          paper
              .withOptimizer(
                  Descent.spsa().withSteps(9).withRestarts(2).withRounds(2).withRate(0.2))
              .withExecution(Execution.shots(99).withSplit(Split.SHOTS).withShares(2))
        },
        new Object[] {
          "--optimizer=ilshade --evaluations=900 --keep-best --stop-at=45 --time-limit=900",
          paper
              .withOptimizer(IlShade.withEvaluations(900))
              .withGuidance(Guidance.none().withKeepBest(true).withTarget(45))
              .withTimeLimit(Duration.ofMinutes(15))
        },
        new Object[] {
          "--optimizer=lbfgs --steps=3 --warm-solution="
              + String.join(",", Collections.nCopies(20, "1")),
          paper
              .withOptimizer(Lbfgs.withSteps(3))
              .withGuidance(Guidance.none().withWarmStart(Collections.nCopies(20, 1)))
        });
  }

  @ParameterizedTest
  @MethodSource("settings")
  void settingsGiveTheResultOfTheirSpec(String words, SolveSettings settings) {
    assertThat(solve(Model.of(GRAPH, 3), settings)).isEqualTo(solve(words + " -k=3"));
  }

  @Test
  void soDoTheChoicesOfTheBestPreset() {
    BestPreset best = new BestPreset(GRAPH, 0, false, Optional.empty());
    SolveSettings settings =
        SolveSettings.paper(4)
            .withOptimizer(best.optimizer(best.model()).withSteps(9))
            .withGuidance(best.guidance());
    assertThat(solve(best.model(), settings)).isEqualTo(solve("--preset=best --steps=9"));
  }

  private static JsonNode solve(Model model, SolveSettings settings) {
    try (VqpuNode node = VqpuNode.inProcess(NodeSettings.defaults());
        VqpuPool pool = VqpuPool.of(List.of(Vqpu.inProcess(node.id())), Patience.DEFAULT)) {
      return essence(new Solver(model, settings).solve(pool));
    }
  }

  private static JsonNode solve(String words) {
    return essence(
        Solve.run(
            GRAPH, Arguments.parse(List.of((words + " --seed=4").split(" ")), Settings.all())));
  }

  private static JsonNode essence(SolveResult result) {
    return Cli.essence(Json.parse(result.toJson(), "a result"));
  }
}
