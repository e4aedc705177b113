package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;

/**
 * A problem that the main source does not know works everywhere, through one line of registration.
 */
class ToyProblemTest {
  private static final int[] NUMBERS = {31, 7, 18, 25, 4, 12, 40, 9};

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeTheInstance() throws IOException {
    file =
        Files.writeString(
            folder.resolve("eight.txt"),
            IntStream.of(NUMBERS)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining("\n", "PARTITION\n", "\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--generations 5", "--preset best --generations 10 --restarts 1 --rounds 1"})
  void itIsSolvedAndDrawn(String flags) {
    Path run = folder.resolve("run");
    JsonNode result = Cli.run("solve", file, flags, "--seed 1 --json --out", run).json();
    int difference =
        Math.abs(
            IntStream.range(0, NUMBERS.length)
                .map(i -> NUMBERS[i] * (2 * result.at("/refined/solution/" + i).asInt() - 1))
                .sum());
    assertThat(result.get("problem").asText()).isEqualTo("partition");
    assertThat(result.at("/refined/objective").asInt(-1)).isEqualTo(difference);

    Cli.run("report", run, "--json").json();
    assertThat(run.resolve("figures/solution.svg"))
        .content()
        .contains("Two heaps that differ by " + difference);
  }

  @Test
  void itIsInspectedInItsOwnWords() throws IOException {
    Path solution = Files.writeString(folder.resolve("solution.json"), "[1, 1, 1, 1, 0, 0, 0, 0]");
    assertThat(Cli.run("inspect", file, "--problem partition --solution", solution).out())
        .contains("partition, 8 numbers", "read as heaps", "difference 16");
    assertThat(Cli.run("inspect --help").out()).contains("partition");
  }

  @Test
  void itIsBenchmarkedAndReported() {
    Path study = folder.resolve("study");
    Cli.run("study benchmark", file, "-k 2 --runs 2 --generations 3 --json --out", study).json();
    assertThat(study.resolve("results.csv")).content().contains("eight,partition");
    assertThat(Cli.run("report", study, "--json").json().get("failed").asInt(-1)).isZero();
    assertThat(study.resolve("figures/partition-qubits.svg")).exists();
  }

  @Test
  void badInputIsRefusedWithItsLine() throws IOException {
    Cli.run("inspect", file, "--problem tsp").assertRefused("partition problem in heaps format");
    Cli.run("inspect", Files.writeString(file, "PARTITION\n3\nfour\n"))
        .assertRefused("eight.txt:3: 'four' is no number");
  }

  @Test
  void itCanBeSentToAnotherProcess() {
    Problem problem = ProblemFiles.read(file, ReadOptions.defaults()).problem();
    assertThat(ProblemTypes.read(ProblemTypes.write(problem).orElseThrow())).isEqualTo(problem);
  }
}
