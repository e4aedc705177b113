package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.io.Digests;
import org.qorral.circuit.io.Json;

class SolveCommandTest {
  private static final Path GRAPH = Cli.example("graph20.mc");

  @TempDir Path folder;

  private static JsonNode solve(String flags) {
    return Cli.essence(Cli.run("solve", GRAPH, "--json --generations 20", flags).json());
  }

  @Test
  void findsTheLargestCutOfASmallGraph() throws IOException {
    List<int[]> edges =
        Files.readAllLines(GRAPH).stream()
            .skip(1)
            .map(line -> Stream.of(line.split(" ")).mapToInt(Integer::parseInt).toArray())
            .toList();
    int largest = 0;
    for (int sides = 0; sides < 1 << 19; sides++) {
      int cut = 0;
      for (int[] edge : edges) {
        cut += edge[2] * ((sides >> (edge[0] - 1) ^ sides >> (edge[1] - 1)) & 1);
      }
      largest = Math.max(largest, cut);
    }
    JsonNode result = solve("--seed 1 --runs 3 --generations 300");
    assertThat(result.at("/raw/objective").asInt()).isEqualTo(largest);
  }

  @ParameterizedTest
  @CsvSource({
    "graph20.mc,''",
    "weighted.csv,--shots 500",
    "items6.bpp,--alpha inf",
    "cities6.tsp,--shots 1e7 --split shots --ansatz line"
  })
  void theReportedParametersReproduceTheReportedResult(String example, String flags)
      throws IOException {
    Path file = Cli.example(example);
    Path out = folder.resolve("run");
    JsonNode result =
        Cli.run("solve", file, "--json --seed 4 --generations 15 --out", out, flags).json();
    JsonNode again =
        Cli.run("eval", file, "--json --seed 4 --params", out.resolve("parameters.json"), flags)
            .json();
    for (String key : List.of("loss", "raw", "refined")) {
      assertThat(again.get(key)).isEqualTo(result.get(key));
    }
    for (String key : List.of("refined", "control")) {
      Path solution =
          Files.writeString(
              folder.resolve("solution.json"), result.get(key).get("solution").toString());
      assertThat(Cli.run("inspect", file, "--json --solution", solution).json().get("objective"))
          .isEqualTo(result.get(key).get("objective"));
    }
    assertThat(Json.read(out.resolve("result.json"))).isEqualTo(result);
    assertThat(Json.read(out.resolve("settings.json")).at("/input/sha256").asText())
        .isEqualTo(Digests.sha256(Files.readAllBytes(file)));
  }

  @Test
  void underShotsTheWinnerIsMeasuredAfresh() throws IOException {
    Path out = folder.resolve("run");
    double reported =
        Cli.run("solve", GRAPH, "--json --seed 1 --generations 60 --shots 10 --out", out)
            .json()
            .get("loss")
            .asDouble();
    List<String> history = Files.readAllLines(out.resolve("history.csv"));
    assertThat(history).hasSize(62).startsWith("run,phase,step,evaluations,seconds,loss");
    assertThat(reported).isGreaterThan(Double.parseDouble(history.get(61).replaceAll(".*,", "")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--shots 200"})
  void oneSeedGivesOneResultOnAnyPool(String shots) {
    JsonNode expected = solve("--seed 7 --vqpus 1 " + shots);
    for (String pool :
        List.of(
            "--vqpus 3",
            "--vqpus 6 --split basis",
            "--vqpus 2 --split basis",
            "--vqpus 4 --split population --threads 2")) {
      assertThat(solve("--seed 7 " + pool + " " + shots)).as(pool).isEqualTo(expected);
    }
    assertThat(solve("--seed 8 " + shots).get("loss")).isNotEqualTo(expected.get("loss"));
  }

  @Test
  void theShotsSplitDependsOnItsSharesAlone() {
    assertThat(solve("--seed 7 --shots 200 --split shots --vqpus 2 --shares 3"))
        .isEqualTo(solve("--seed 7 --shots 200 --split shots"));
  }

  @Test
  void severalRunsAreSummarisedAndEachCanBeRepeated() {
    JsonNode result = solve("--seed 3 --runs 4 --no-polish");
    double[] cuts =
        result
            .get("runs")
            .valueStream()
            .mapToDouble(run -> run.at("/raw/objective").asDouble())
            .toArray();
    double mean = DoubleStream.of(cuts).sum() / 4;
    assertThat(result.at("/summary/raw/mean").asDouble()).isCloseTo(mean, within(1e-12));
    assertThat(result.at("/summary/raw/deviation").asDouble())
        .isPositive()
        .isCloseTo(
            Math.sqrt(DoubleStream.of(cuts).map(cut -> (cut - mean) * (cut - mean)).sum() / 3),
            within(1e-12));
    assertThat(result.at("/refined/objective")).isEqualTo(result.at("/summary/refined/best"));
    assertThat(solve("--no-polish --seed " + result.at("/runs/2/seed")).get("loss"))
        .isEqualTo(result.at("/runs/2/loss"));
  }

  @Test
  void anInfeasibleResultSaysWhy() {
    Cli.Result result =
        Cli.run(
            "solve", Cli.example("cities6.tsp"), "--seed 1 --generations 0 --no-polish --runs 2");
    assertThat(result.out())
        .containsPattern("raw +infeasible: .*(stop|cit)")
        .containsPattern("refined +length \\d+")
        .containsPattern("raw .* 0%");
  }

  @Test
  void reportsTheVariablesThatCannotMove() {
    // The authors' runs show the same three for 20 variables at k = 2.
    assertThat(solve("-k 2").get("frozen_variables").toString()).isEqualTo("[3,8,9]");
  }

  @Test
  void stopsAtTheTimeLimit() {
    assertThat(solve("--generations 100000000 --shots 100 --time-limit 0.3").get("stop").asText())
        .isEqualTo("time-limit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-k 0 | k must be",
        "-k 40 | use -k 3",
        "--qubits 3 | at least 5 qubits",
        "--qubits 50 | needs only 5",
        "--layers 0 | at least 1",
        "--layers 2e9 | limit",
        "--layers 20000 | lower --layers",
        "--shots 0 | --shots must",
        "--shots 1.000 | ambiguous",
        "--split shots | add --shots",
        "--alpha nan | not a number",
        "--alpha -1 | positive",
        "--beta inf | finite",
        "--penalties 1,2 | penalties",
        "--mutation 1,0.5 | --mutation",
        "--runs 0 | --runs",
        "--vqpus 0 | --vqpus",
        "--time-limit 0 | --time-limit",
        "--resume | add --out",
        "--shot 5 | Did you mean --shots"
      })
  void badFlagsGetOneMessage(String flags, String cause) {
    Cli.run("solve", GRAPH, flags).assertRefused(cause);
  }

  @Test
  void neverWritesOverAFolder() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Cli.run("solve", GRAPH, "--out", folder).assertRefused("not an empty folder");
    Cli.run("solve", GRAPH, "--json --generations 0 --out", folder.resolve("run")).json();
    Cli.run("solve", GRAPH, "--out", folder.resolve("run")).assertRefused("already holds a run");
  }
}
