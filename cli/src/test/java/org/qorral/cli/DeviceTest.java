package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.io.Json;
import org.qorral.client.Vqpu;
import org.qorral.coordinator.VqpuPool;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.simulator.Simulator;

class DeviceTest {
  private static final Path GRAPH = Cli.example("graph20.mc");

  @TempDir Path folder;

  @Test
  void aNoisyRunRecordsItsModelAndRepeatsOnAnyPool() {
    String flags =
        "--json --seed 2 --generations 5 --shots 1000 --device sherbrooke --readout symmetric --noise-scale 2 --mitigate";
    JsonNode result = Cli.run("solve", GRAPH, flags, "--out", folder).json();
    assertThat(result.get("method").asText()).isEqualTo("density");
    assertThat(result.get("noise").toString())
        .contains("\"device\":\"sherbrooke\"", "\"readout\":\"symmetric\"", "\"scale\":2");
    assertThat(Json.read(folder.resolve("settings.json")).at("/backend/noise"))
        .isEqualTo(result.get("noise"));
    assertThat(Cli.essence(Cli.run("solve", GRAPH, flags, "--vqpus 2").json()))
        .isEqualTo(Cli.essence(result));
    Cli.run("solve", GRAPH, flags, "--noise-scale 3 --resume --out", folder)
        .assertRefused("changes to noise");
  }

  @Test
  void theErrorLevelsOffAsShotsGrow() throws IOException {
    Path angles =
        Files.writeString(
            folder.resolve("angles.json"),
            Arrays.toString(new Random(1).doubles(25, 0, 6).toArray()));
    Function<String, double[]> measure =
        flags ->
            Cli.doubles(
                Cli.run("eval", GRAPH, "--json --seed 1 --params", angles, flags)
                    .json()
                    .get("correlators"));
    double[] ideal = measure.apply("");
    ToDoubleFunction<String> error =
        flags -> {
          double[] noisy = measure.apply("--device sherbrooke " + flags);
          return IntStream.range(0, 20).mapToDouble(i -> Math.abs(noisy[i] - ideal[i])).sum() / 20;
        };
    double floor = error.applyAsDouble("");
    assertThat(floor)
        .isGreaterThan(0.005)
        .isLessThan(error.applyAsDouble("--shots 100") / 2)
        .isCloseTo(error.applyAsDouble("--shots 1e7"), within(3e-4));
  }

  @Test
  void aPoolWhoseNodesDifferIsRefused() {
    NoiseModel noise = NoiseModel.of(Device.sherbrooke());
    NodeSettings noisy =
        NodeSettings.defaults().withSimulator(Simulator.stateVector().withNoise(noise));
    for (Simulator other :
        List.of(Simulator.stateVector(), Simulator.stateVector().withNoise(noise.withScale(2)))) {
      try (VqpuNode a = VqpuNode.inProcess(noisy);
          VqpuNode b = VqpuNode.inProcess(noisy.withSimulator(other))) {
        assertThatThrownBy(
                () -> VqpuPool.of(List.of(Vqpu.inProcess(a.id()), Vqpu.inProcess(b.id()))))
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining("the same `device`");
      }
    }
  }

  @Test
  void describesSherbrooke() {
    JsonNode device = Cli.run("device --json").json();
    assertThat(device.at("/figures/t1_us/median").asDouble()).isCloseTo(278.42, within(0.01));
    assertThat(device.at("/figures/ecr_error/median").asDouble()).isCloseTo(7.5e-3, within(1e-5));
    assertThat(device.get("dead_edges")).hasSize(9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--device nowhere | neither a file",
        "--noise-scale 2 | need a device",
        "--mitigate | --mitigate is for noisy runs",
        "--method density | give the vQPUs a --device",
        "--device sherbrooke --method statevector | would ignore",
        "--device sherbrooke --layout 1,2 | must list 5",
        "--device sherbrooke --noise-scale -1 | --noise-scale",
        "--device sherbrooke --layout 81,82,83,84,85 --mitigate | qubit 84"
      })
  void badFlagsGetOneMessage(String flags, String cause) {
    Cli.run("solve", GRAPH, flags).assertRefused(cause);
  }
}
