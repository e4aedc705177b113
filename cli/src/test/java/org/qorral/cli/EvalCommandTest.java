package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.io.Json;

class EvalCommandTest {
  @TempDir Path folder;

  private Path write(String name, Object content) throws IOException {
    return Files.writeString(folder.resolve(name), content.toString());
  }

  @Test
  void replaysThePublishedRuns() throws IOException {
    JsonNode runs = Json.read(Cli.shared("reference/replay.json")).get("runs");
    assertThat(runs).isNotEmpty();
    for (JsonNode run : runs) {
      JsonNode result =
          Cli.run(
                  "eval",
                  Cli.shared("data/qoptlib/" + run.get("instance").asText()),
                  "--json -k",
                  run.get("k"),
                  "--qubits",
                  run.get("qubits"),
                  "--layers",
                  run.get("layers"),
                  "--params",
                  write("angles.json", run.get("params")))
              .json();
      assertThat(Cli.doubles(result.get("correlators")))
          .as(run.get("id").asText())
          .containsExactly(Cli.doubles(run.get("correlators")), within(1e-10));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "9,300,4,ring",
    "10,300,3,ring",
    "11,150,2,ring",
    "12,576,3,line",
    "13,200,2,line",
    "14,250,2,ring"
  })
  void agreesWithADenseComputationFromNineQubitsUp(int qubits, int nodes, int k, String ansatz)
      throws IOException {
    Path graph = write("graph.mc", nodes + " 2\n1 2 1\n2 3 1\n");
    String flags = "--json -k " + k + " --ansatz " + ansatz;
    JsonNode sizes = Cli.run("inspect", graph, flags).json();
    assertThat(sizes.get("qubits").asInt()).isEqualTo(qubits);
    double[] angles =
        new Random(qubits).doubles(sizes.get("parameters").asInt(), 0, 2 * Math.PI).toArray();
    double[] expected =
        new DenseReference(qubits, sizes.get("layers").asInt(), ansatz.equals("ring"), angles)
            .correlators(nodes, k);
    Path file = write("angles.json", Arrays.toString(angles));
    for (String backend : List.of("auto", "scalar")) {
      assertThat(
              Cli.doubles(
                  Cli.run("eval", graph, flags, "--backend", backend, "--params", file)
                      .json()
                      .get("correlators")))
          .containsExactly(expected, within(1e-10));
    }
  }

  @Test
  void namesWhatIsWrongWithTheAngles() throws IOException {
    Path graph = Cli.example("graph20.mc");
    Cli.run("eval", graph, "--params", write("a.json", "[1, 2]")).assertRefused("holds 2 angles");
    Cli.run("eval", graph, "--params", write("a.json", "[1,\n2"))
        .assertRefused("a.json:2: not valid JSON");
    Cli.run("eval", graph, "--params", write("a.json", Collections.nCopies(25, "null")))
        .assertRefused("entry 1 is not a finite number");
  }
}
