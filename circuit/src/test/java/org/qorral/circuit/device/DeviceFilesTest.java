package org.qorral.circuit.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.transpile.Transpiler;

class DeviceFilesTest {
  private static final String OWN =
      """
      {"qorral_device": 1, "qubits": [
        {"qubit": 1, "t1_us": 100, "t2_us": 300, "readout_error": 0.02, "rz_error": 0, "rz_ns": 0,
         "sx_error": 1e-4, "sx_ns": 50, "x_error": 1e-4, "x_ns": 50},
        {"qubit": 0, "t1_us": 80, "t2_us": 60, "read_1_for_0": 0.01, "read_0_for_1": 0.03,
         "rz_error": 0, "rz_ns": 0, "sx_error": 2e-4, "sx_ns": 50, "x_error": 2e-4, "x_ns": 50}],
       "edges": [{"control": 1, "target": 0, "ecr_error": 0.005, "ecr_ns": 500}]}
      """;

  private static Path shared(String name) {
    Path file = Path.of(System.getProperty("qorral.shared"), "data", "devices", name);
    assumeTrue(Files.exists(file), "the public calibrations are absent");
    return file;
  }

  @Test
  void capsT2WithANotice() {
    Device device = DeviceFiles.parse(OWN, "toy.json");
    assertThat(device.qubits()).extracting(Qubit::t2Microseconds).containsExactly(60.0, 200.0);
    assertThat(device.notices())
        .singleElement()
        .asString()
        .contains("T2 exceeds 2 T1")
        .endsWith("qubits 1");
    assertThat(device.readout(0).error()).isEqualTo(0.02);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"t2_us\": 60 | \"t2us\": 60 | toy.json:4: /qubits/1/t2us: unknown key",
        "0.005 | 5 | toy.json:6: /edges/0: a gate error must be between 0 and 1",
        "\"target\": 0 | \"target\": 2 | a qubit from 0 to 1",
        "\"qubit\": 0 | \"qubit\": 1 | qubit 1 is listed twice",
        "80 | \"80\" | without quotes",
        "80 | 0 | must be positive",
        "\"ecr_error\": 0.005, | '' | no ecr gate has an error",
        "device\": 1 | device\": 2 | use a newer Qorral"
      })
  void namesThePlaceAndCauseOfAFault(String good, String bad, String message) {
    assertThatThrownBy(() -> DeviceFiles.parse(OWN.replace(good, bad), "toy.json"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aQubitWithoutACalibratedGateIsNeverUsed() {
    Device device = DeviceFiles.parse(OWN.replace("\"x_error\": 2e-4,", ""), "toy.json");
    Circuit pair = Circuit.builder(2).add(Gate.CX, 0, 1).build();
    assertThatThrownBy(() -> Transpiler.transpile(pair, device, CompileOptions.defaults()))
        .hasMessageContaining("no 2 calibrated qubits");
    assertThatThrownBy(
            () ->
                Transpiler.transpile(
                    pair, device, CompileOptions.defaults().withLayout(List.of(0, 1))))
        .hasMessageContaining("no calibration for x on [0]");
  }

  @Test
  void theBuiltInTableHoldsTheFiguresOfIbmsFile() {
    Device ibm = Device.read(shared("props_sherbrooke.json"));
    assertThat(ibm.qubits()).hasSize(127).isEqualTo(Device.sherbrooke().qubits());
    assertThat(ibm.edges())
        .hasSize(144)
        .isEqualTo(Device.sherbrooke().edges())
        .filteredOn(Edge::isDead)
        .hasSize(9);
    assertThat(ibm.fingerprint())
        .isEqualTo(Device.sherbrooke().fingerprint())
        .isNotEqualTo(DeviceFiles.parse(OWN, "toy").fingerprint());
    assertThatThrownBy(() -> Device.read(shared("conf_sherbrooke.json")))
        .hasMessageContaining("give its properties file");
  }

  @Test
  void readsCunqasFidelitiesAndUnits() {
    Device device = Device.read(shared("cunqa_noise_example.json"));
    assertThat(device.qubits().get(0).t1Microseconds()).isCloseTo(274.7023, within(1e-4));
    assertThat(device.readout(0).zeroForOne()).isEqualTo(1 - 0.97021484375);
    assertThat(device.edge(1, 0).orElseThrow().ecr().nanoseconds()).isCloseTo(660, within(1e-9));
    assertThat(device.edge(0, 1)).isEmpty();
    assertThat(device.notices()).anyMatch(notice -> notice.contains("looks like GHz"));
  }
}
