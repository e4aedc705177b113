package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands print and draw for people, where other tests read only their JSON. */
class TextOutputTest {
  @TempDir Path folder;

  @Test
  void deviceDescribesSherbrooke() {
    assertThat(Cli.run("device").out()).contains("sherbrooke, 127 qubits, 144 edges", "median");
  }

  @Test
  void transpileShowsTheFiguresOfItsJson() {
    JsonNode json = Cli.run("transpile", Cli.example("graph20.mc"), "--json").json();
    assertThat(Cli.run("transpile", Cli.example("graph20.mc")).out())
        .containsPattern(
            "basis X +depth "
                + json.at("/transpiled/bases/X/depth")
                + ", "
                + json.at("/transpiled/bases/X/gates/ecr")
                + " ecr");
  }

  @Test
  void completionOffersTheChoicesOfSettings() {
    assertThat(Cli.run("completion").out()).contains("--alpha-schedule", "ilshade", "benchmark");
  }

  @Test
  void aQubosReportDrawsItsBits() throws IOException {
    Path qubo = Files.writeString(folder.resolve("three.qubo"), "p qubo 0 3 1 1\n0 0 -1\n0 1 3\n");
    Cli.run("solve", qubo, "--generations 2 --json --out", folder.resolve("run")).json();
    Cli.run("report", folder.resolve("run"), "--json").json();
    assertThat(folder.resolve("run/figures/solution.svg")).content().contains("<svg");
  }

  @Test
  void aResultThatCannotBeSavedIsStillPrinted() throws IOException {
    Path out = folder.resolve("run");
    String flags = "--generations 2 --seed 1 --resume --out";
    Cli.run("solve", Cli.example("graph20.mc"), "--json", flags, out).json();
    Files.delete(out.resolve("result.json"));
    Files.createDirectories(out.resolve("result.json/in-the-way"));
    Cli.Result result = Cli.run("solve", Cli.example("graph20.mc"), flags, out);
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).contains("refined");
    assertThat(result.err()).contains(out.toString());
  }
}
