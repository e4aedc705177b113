package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An optimiser that is one class and one line works everywhere, with its own setting. */
class ToyOptimizerTest {
  private static final Path GRAPH = Cli.example("graph20.mc");

  @TempDir Path folder;

  @Test
  void itSolvesAndGetsAReport() {
    JsonNode result =
        Cli.run("solve", GRAPH, "--optimizer random --draws 7 --steps 3 --json --out", folder)
            .json();
    assertThat(result.get("evaluations").asInt()).isEqualTo(7 * 3 + 1);
    assertThat(result.at("/search/draws").asInt()).isEqualTo(7);
    Cli.run("report", folder, "--json").json();
    assertThat(folder.resolve("report.html")).content().contains("optimizer random");
    Cli.run("solve", GRAPH, "--optimizer random --draws 8 --steps 3 --resume --out", folder)
        .assertRefused("draws (was 7, is now 8)");
  }

  @Test
  void itsSettingIsCheckedLikeAnyOther() {
    Cli.run("solve", GRAPH, "--optimizer random --draws 0")
        .assertRefused("--draws must be between 1 and 100");
    Cli.run("solve", GRAPH, "--draws 3")
        .assertRefused("--draws is not a setting of the optimiser de");
    assertThat(Cli.run("solve --help").out()).contains("--draws");
  }

  @Test
  void itRunsInAStudyFromAConfigFile() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("study.toml"),
            "optimizer = 'random'\ndraws = 5\nk = [3]\nruns = 2\nout = 'out'\n");
    assertThat(
            Cli.run("study benchmark", GRAPH, "--json --config", config).json().get("done").asInt())
        .isEqualTo(4);
    assertThat(Files.readAllLines(folder.resolve("out/results.csv")).stream().skip(1))
        .hasSize(4)
        .allMatch(row -> row.contains(",51,"));
    assertThat(folder.resolve("out/report.html")).content().contains("Optimiser: random");
  }
}
