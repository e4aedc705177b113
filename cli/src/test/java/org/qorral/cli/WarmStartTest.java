package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;

class WarmStartTest {
  private static final Path GRAPH = Cli.example("graph100.mc");
  private static final String FLAGS =
      "--json --warm-start classical --optimizer lbfgs --steps 2 --layers 8";

  @Test
  void eachRunHasItsOwnClassicalStartWhichItsControlIncludes() {
    Problem graph = ProblemFiles.read(GRAPH, ReadOptions.defaults()).problem();
    List<JsonNode> runs =
        Cli.run("solve", GRAPH, FLAGS, "--seed 1 --runs 2")
            .json()
            .get("runs")
            .valueStream()
            .toList();
    List<Solution> starts =
        runs.stream().map(run -> Outcome.classical(graph, 16, run.get("seed").asLong())).toList();
    assertThat(starts.get(0).values()).isNotEqualTo(starts.get(1).values());

    for (int i = 0; i < 2; i++) {
      JsonNode run = runs.get(i);
      assertThat(run.at("/control/objective").asDouble())
          .isGreaterThanOrEqualTo(((Solution.Feasible) starts.get(i)).objective());
      JsonNode alone = Cli.run("solve", GRAPH, FLAGS, "--seed " + run.get("seed")).json();
      for (String key : List.of("loss", "raw", "refined", "control")) {
        assertThat(alone.get(key)).isNotNull().isEqualTo(run.get(key));
      }
    }
    String secondStart = starts.get(1).values().toString().replaceAll("[\\[\\] ]", "");
    JsonNode given =
        Cli.run(
                "solve",
                GRAPH,
                FLAGS.replace("--warm-start classical", "--warm-solution " + secondStart),
                "--seed " + runs.get(1).get("seed"))
            .json();
    assertThat(given.get("loss")).isEqualTo(runs.get(1).get("loss"));
  }
}
