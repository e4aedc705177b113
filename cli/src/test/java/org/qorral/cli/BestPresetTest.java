package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.io.Json;

class BestPresetTest {
  private static final Path GRAPH = Cli.example("graph20.mc");

  /** By brute force, as {@link SolveCommandTest} does it. */
  private static final int LARGEST_CUT = 51;

  @TempDir Path folder;

  private static JsonNode solve(Path file, Object... flags) {
    return Cli.essence(
        Cli.run(
                Stream.concat(Stream.of("solve", file, "--json --seed 1"), Stream.of(flags))
                    .toArray())
            .json());
  }

  @ParameterizedTest
  @ValueSource(strings = {"graph20.mc", "cities6.tsp", "items6.bpp"})
  void theSignsAloneAreAsGoodAsManyLocalSearchesAndCanBeReproduced(String example) {
    JsonNode result = solve(Cli.example(example), "--preset best --rounds 1 --out", folder);
    assertThat(result.at("/raw/feasible").asBoolean()).isTrue();
    assertThat(result.at("/raw/objective")).isEqualTo(result.at("/control/objective"));
    JsonNode again =
        Cli.run(
                "eval",
                Cli.example(example),
                "--json --preset best --params",
                folder.resolve("parameters.json"))
            .json();
    assertThat(List.of(again.get("loss"), again.get("raw")))
        .containsExactly(result.get("loss"), result.get("raw"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--preset best --steps 60",
        "--preset best --steps 8 --shots 100",
        "--optimizer ilshade --generations 15 --keep-best",
        "--optimizer spsa --steps 100",
        "--optimizer lbfgs --steps 9 --alpha-schedule iterative"
      })
  void oneSeedGivesOneResultOnAnyPool(String flags) {
    assertThat(solve(GRAPH, flags, "--vqpus 1")).isEqualTo(solve(GRAPH, flags, "--vqpus 3"));
  }

  @Test
  void aTargetEndsTheRunOnlyOnceItIsReached() {
    JsonNode reached = solve(GRAPH, "--preset best --time-limit 60 --stop-at", LARGEST_CUT);
    JsonNode beyond = solve(GRAPH, "--preset best --rounds 2 --stop-at", LARGEST_CUT + 1);

    assertThat(reached.get("stop").asText()).isEqualTo("target");
    assertThat(reached.at("/raw/objective").asInt()).isEqualTo(LARGEST_CUT);
    assertThat(beyond.get("stop").asText()).isEqualTo("steps");
  }

  /** A device without noise takes the parameter shift, where the ideal run takes the adjoint. */
  @Test
  void theParameterShiftTakesTheSameStepsAsTheAdjoint() {
    String flags = "--optimizer adam --steps 10 --restarts 2";
    assertThat(solve(GRAPH, flags, "--device sherbrooke --noise-scale 0").get("loss").asDouble())
        .isCloseTo(solve(GRAPH, flags).get("loss").asDouble(), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--shots 1000", "--shots 1000 --device sherbrooke"})
  void worksUnderShotsAndNoise(String backend) {
    assertThat(
            solve(GRAPH, "--preset best --steps 150 --rounds 1", backend)
                .at("/raw/objective")
                .asInt())
        .isGreaterThan(LARGEST_CUT * 85 / 100);
  }

  @Test
  void aWarmStartPutsItsSolutionIntoTheSignsAndIsRecorded() throws IOException {
    List<Integer> start = new Random(1).ints(20, 0, 2).boxed().toList();
    JsonNode result =
        solve(
            GRAPH,
            "--layers 24 --optimizer lbfgs --steps 1 --warm-start",
            Files.writeString(folder.resolve("start.json"), start.toString()));
    assertThat(result.at("/raw/solution")).isEqualTo(Json.of(start));
    assertThat(result.at("/search/warm-start").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "bqp50.txt,--maximize,2098",
    "bqp50-1.sparse,--minimize,-2098",
    "bqp50_1.qubo,--maximize,2098",
    "bqp50.txt,--maximize --instance 2,3702",
    "sampleQUBO.txt,--maximize,6",
    "smallestTest.qubo,'',-2.5"
  })
  void reachesThePublishedOptimumInEveryQuboConvention(String file, String flags, double optimum) {
    assertThat(
            solve(
                    Cli.shared("data/biqmac/qubo/" + file),
                    "--preset best --steps 200 --rounds 1",
                    flags)
                .at("/refined/objective")
                .asDouble())
        .isEqualTo(optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--optimizer adam --popsize 2 | not a setting of the optimiser adam",
        "--stop-at 5 | --keep-best",
        "--restarts 2 | not a setting of the optimiser de",
        "--alpha-schedule rising | adam and spsa",
        "--optimizer adam --alpha inf | no slope",
        "--optimizer lbfgs --shots 10 | sampled values",
        "--minimize | the other sense",
        "--preset best --penalties 1 | 0 penalties"
      })
  void badFlagsGetOneMessage(String flags, String cause) {
    Cli.run("solve", GRAPH, flags).assertRefused(cause);
  }
}
