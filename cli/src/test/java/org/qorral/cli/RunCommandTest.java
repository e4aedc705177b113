package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final Path TELEPORT = Cli.example("teleport.qasm");
  private static final Path GRAPH = Cli.example("graph20.mc");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--exact,probabilities,1e-12",
    "--shots 1e5,counts,0.006",
    "--shots 2e4 --device sherbrooke,counts,0.05"
  })
  void teleportationArrives(String flags, String key, double tolerance) {
    JsonNode weights =
        Cli.run("run", TELEPORT, "--json --seed 1 --param theta=2", flags).json().get(key);
    double ones =
        weights
            .propertyStream()
            .filter(entry -> entry.getKey().startsWith("1 "))
            .mapToDouble(entry -> entry.getValue().asDouble())
            .sum();
    assertThat(ones / weights.valueStream().mapToDouble(JsonNode::asDouble).sum())
        .isCloseTo(Math.pow(Math.sin(1), 2), within(tolerance));
  }

  @Test
  void printsAHistogram() {
    assertThat(Cli.run("run", Cli.example("ghz.qasm"), "--exact").out())
        .contains("000  0.5  " + "#".repeat(40), "111  0.5  #");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|4:17: the input 'theta'",
        "--param theta=1 --param phi=2|no input 'phi'",
        "--param theta=1 --method mps|on the way",
        "--param theta=1 --shots 0|--shots"
      })
  void badFlagsGetOneMessage(String flags, String cause) {
    Cli.run("run", TELEPORT, flags).assertRefused(cause);
  }

  @Test
  void anExportedCircuitsCountsDecodeToTheSolvesResult() throws IOException {
    JsonNode solved =
        Cli.run(
                "solve",
                GRAPH,
                "--json --seed 1 --preset best --steps 100 --rounds 1 --out",
                folder)
            .json();
    List<Object> decode =
        new ArrayList<>(List.of("decode", GRAPH, "--json --run", folder, "--counts"));
    for (JsonNode file : Cli.run("export", folder, "--json").json().get("files")) {
      decode.add(
          Files.writeString(
              Path.of(file.asText() + ".json"),
              Cli.run("run", Path.of(file.asText()), "--json --seed 1 --shots 1e10").out()));
    }
    assertThat(Cli.run(decode.toArray()).json().get("raw")).isEqualTo(solved.get("raw"));
    Cli.run("export", folder, "--qasm 3").assertRefused("holds something else");
    decode.set(1, Cli.example("graph100.mc"));
    Cli.run(decode.toArray()).assertRefused("another problem");
  }
}
