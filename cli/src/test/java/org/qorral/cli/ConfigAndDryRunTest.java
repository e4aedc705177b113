package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.io.Json;

class ConfigAndDryRunTest {
  private static final Path GRAPH = Cli.example("graph20.mc");

  @TempDir Path folder;

  /** In a folder whose name has a comma, which must not split a path. */
  private Path config(String text) throws IOException {
    Path own = Files.createDirectories(folder.resolve("a,b"));
    Files.copy(GRAPH, own.resolve("graph.mc"));
    return Files.writeString(own.resolve("run.toml"), text);
  }

  @Test
  void aConfigIsItsFlagsAndYieldsToTheCommandLine() throws IOException {
    Path config =
        config(
            """
            file = "graph.mc"
            out = "kept"
            steps = 4
            shots = 1e3
            mutation = [0.4, 0.9]
            no_polish = true
            seed = 7
            """);
    JsonNode configured = Cli.run("solve --json --seed 8 --config", config).json();
    JsonNode typed =
        Cli.run(
                "solve",
                GRAPH,
                "--json --steps 4 --shots 1000 --mutation 0.4,0.9 --no-polish --seed 8")
            .json();
    assertThat(Cli.essence(configured)).isEqualTo(Cli.essence(typed));
    assertThat(config.resolveSibling("kept/result.json")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rnus = 3 | run.toml:2: there is no setting 'rnus'",
        "runs = 0 | run.toml:2: --runs must be between",
        "preset = best | run.toml:2: not valid TOML",
        "[search] | run.toml:2: there is no setting 'search'",
        "shots = [1, 2] | run.toml:2: --shots takes one value",
        "runs = 2 | no instance is given"
      })
  void aBadConfigIsRefusedAtItsLine(String line, String message) throws IOException {
    Cli.run("solve --config", config("k = 3\n" + line + "\n")).assertRefused(message);
  }

  @Test
  void aPastedConfigIsReadAndAnEmptyOneIsNamed() throws IOException {
    Path config = config("layers\u00a0=\u00a04\n");
    JsonNode plan = Cli.run("solve", GRAPH, "--dry-run --json --config", config).json();
    assertThat(plan.get("layers").asInt()).isEqualTo(4);
    Files.writeString(config, "");
    Cli.Logged logged = Cli.logged(folder, "solve", GRAPH, "--dry-run --config", config);
    assertThat(logged.warnings()).singleElement().asString().contains("holds no settings");
  }

  @Test
  void aStudysConfigMayHoldWhatTheFirstReleaseTook() throws IOException {
    Path config =
        config(
            "files = 'graph.mc'\njson = true\nk = 3\nruns = '2'\nmitigate = false\nsteps = 5\ngenerations = 6\n");
    Cli.Logged logged = Cli.logged(folder, "study benchmark --dry-run --config", config);
    assertThat(logged.result().json().findValuesAsText("flags"))
        .hasSize(4)
        .allMatch(flags -> flags.contains("--generations=6"));
    assertThat(logged.warnings())
        .singleElement()
        .asString()
        .contains("run.toml:7: 'generations' replaces");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--shots 100 --tol 0 --runs 2",
        "--optimizer adam --restarts 3",
        "--optimizer ilshade --evaluations 900"
      })
  void aDryRunWritesNothingAndPlansTheRealRun(String flags) {
    Path out = folder.resolve("out");
    String all = flags + " --json --seed 3 --steps 20 --out";
    JsonNode plan = Cli.run("solve", GRAPH, "--dry-run", all, out).json();
    assertThat(out).doesNotExist();

    JsonNode real = Cli.run("solve", GRAPH, all, out).json();
    assertThat(plan.get("hash"))
        .isEqualTo(Json.read(out.resolve("settings.json")).at("/start/plan"));
    assertThat(plan.get("search")).isEqualTo(real.get("search"));
    double evaluations = real.get("evaluations").asDouble() * plan.at("/plan/runs").asInt();
    assertThat(plan.at("/estimate/evaluations").asDouble() / evaluations).isBetween(0.9, 1.1);
  }

  @Test
  void aDryRunNamesTheMethodThatAutoTakesAndGivesItsWarnings() {
    Cli.Logged logged =
        Cli.logged(folder, "solve", GRAPH, "--dry-run --device sherbrooke --trajectories 9");
    assertThat(logged.result().out()).contains("density with a device's noise", "of memory");
    assertThat(logged.warnings())
        .singleElement()
        .asString()
        .contains("--trajectories has no effect");
  }

  @Test
  void aStudysDryRunCountsWhatIsLeft() {
    Path out = folder.resolve("out");
    String flags = "-k 3 --generations 2 --regulariser on --out";
    assertThat(Cli.run("study benchmark", GRAPH, "--dry-run --runs 2", flags, out).out())
        .contains("graph20 ", "--seed=2", "2 cells, of which this command would run 2");
    assertThat(out).doesNotExist();
    Cli.run("study benchmark", GRAPH, "--runs 2 --shard 0/1 --json", flags, out).json();
    assertThat(Cli.run("study benchmark", GRAPH, "--dry-run --runs 5", flags, out).out())
        .contains("5 cells, of which this command would run 3");
  }
}
