package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.io.Json;
import org.qorral.client.Registry;

class FamilyCommandsTest {
  @TempDir Path home;

  @BeforeEach
  void launcher() throws IOException {
    Cli.launcher(home);
  }

  @AfterEach
  void dropAll() {
    Cli.runIn(home, "drop --all --json").json();
  }

  @Test
  void aFamilyServesItsDeviceAndDropEndsOnlyItsOwnProcesses() throws Exception {
    long pid =
        Cli.runIn(home, "raise -n 1 --local --family exp --device sherbrooke --json")
            .json()
            .at("/vqpus/0/pid")
            .asLong();
    Path graph = Cli.example("graph20.mc");
    assertThat(
            Cli.runIn(home, "solve", graph, "--family exp --generations 0 --no-polish --json")
                .json()
                .at("/noise/device")
                .asText())
        .isEqualTo("sherbrooke");
    Cli.runIn(home, "solve", graph, "--family exp --device sherbrooke --noise-scale 2")
        .assertRefused("the device belongs to the vQPUs");
    Cli.runIn(home, "raise -n 1 --local --family exp").assertRefused("--grow");
    Cli.runIn(home, "raise -n 1 --local --family exp --grow --device sherbrooke --readout none")
        .assertRefused("more like them");
    assertThat(Cli.runIn(home, "raise -n 1 --family exp --grow --cores 3 --dry-run").out())
        .contains("QORRAL_CORES=3", "--device=sherbrooke")
        .doesNotContain("SBATCH");
    String secret = Registry.at(home).get("exp").credentials().secret();
    assertThat(ProcessHandle.of(pid).orElseThrow().info().toString()).doesNotContain(secret);
    assertThat(home.resolve("logs").toFile().listFiles())
        .singleElement()
        .satisfies(log -> assertThat(log).content().contains("listens").doesNotContain(secret));

    // A second entry names a pid that now belongs to another process.
    Process stranger = new ProcessBuilder("sleep", "600").start();
    try {
      Path entries = home.resolve("families/exp/vqpus");
      ObjectNode stale = (ObjectNode) Json.read(entries.toFile().listFiles()[0].toPath());
      Files.writeString(
          entries.resolve("stale.json"),
          stale.put("id", "stale").put("pid", stranger.pid()).toString());
      assertThat(Cli.runIn(home, "info --json").json().get("vqpus").findValuesAsText("alive"))
          .containsExactly("true", "false");
      Cli.runIn(home, "drop exp --json").json();
      assertThat(ProcessHandle.of(pid).flatMap(process -> process.info().command())).isEmpty();
      assertThat(stranger.isAlive()).isTrue();
    } finally {
      stranger.destroy();
    }
  }

  @Test
  void aRaiseThatFailsNamesItsLogAndFreesTheName() {
    Cli.Result result = Cli.runIn(home, "raise -n 1 --local --interface nosuch0");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err())
        .contains("no address on an interface 'nosuch0'", "the log is " + home.resolve("logs"));
    assertThat(Registry.at(home).names()).isEmpty();
  }

  @Test
  void aDryRunWritesNothing() {
    assertThat(
            Cli.runIn(
                    home,
                    "raise -n 12 --new-job --cores 2 -p gpu --sbatch constraint=avx512 --dry-run")
                .out())
        .contains(
            "#SBATCH --ntasks=12\n", "#SBATCH --partition=gpu\n", "#SBATCH --constraint=avx512\n");
    assertThat(home.toFile().list()).containsExactly("qorral");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "raise -n 0 | -n must",
        "raise -n 2 --time 1h | --time must",
        "raise -n 2 --mem 4 | in megabytes",
        "raise -n 2 --nodes 3 | --nodes must",
        "raise -n 2 --family a;b | cannot name",
        "raise -n 2 --device nowhere | neither a file",
        "raise -n 2 --local --time 5 | leave out SLURM's",
        "raise -n 2 --grow | no family 'default'",
        "drop nothing | no family 'nothing'",
        "drop | --all",
        "node --port 70000 | --port must"
      })
  void badRequestsGetOneMessage(String command, String cause) {
    Cli.runIn(home, command).assertRefused(cause);
  }
}
