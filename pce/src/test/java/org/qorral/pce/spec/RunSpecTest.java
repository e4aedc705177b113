package org.qorral.pce.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.optimize.de.DifferentialEvolutionType;

class RunSpecTest {
  private static final RunSpec SPEC =
      RunSpec.builder()
          .preset(Preset.BEST)
          .k(3)
          .shots(10_000_000)
          .steps(40)
          .device("sherbrooke")
          .set(Settings.ALPHA, Double.POSITIVE_INFINITY)
          .set(Settings.PENALTIES, List.of(1.0, 0.1 + 0.2))
          .set(Settings.NO_GATE_ERROR, true)
          .set(DifferentialEvolutionType.POLISH, false)
          .seed(Long.MIN_VALUE)
          .build();

  @TempDir Path folder;

  private RunSpec toml(String text) throws IOException {
    return SpecFiles.read(Files.writeString(folder.resolve("run.toml"), text));
  }

  @Test
  void everyFormGivesTheSameSpec() throws IOException {
    ObjectMapper jackson = new ObjectMapper();
    assertThat(jackson.readValue(jackson.writeValueAsString(SPEC), RunSpec.class)).isEqualTo(SPEC);
    assertThat(toml(SpecFiles.toToml(SPEC))).isEqualTo(SPEC);
    assertThat(toml(SPEC.toString())).isEqualTo(SPEC);
    assertThat(Arguments.parse(Arguments.of(SPEC), Settings.all())).isEqualTo(SPEC);
    assertThat(
            toml(
                """
        preset = "BEST"
        k = 3
        shots = 1e7
        steps = 40
        device = "sherbrooke"
        alpha = inf
        penalties = [1, 0.30000000000000004]
        no_gate_error = true
        no-polish = true
        seed = "-9223372036854775808"
        """))
        .isEqualTo(SPEC);
  }

  @Test
  void aFilesPathsStartFromItsFolder() throws IOException {
    RunSpec spec = toml("file = 'g.mc'\ndevice = 'd.json'\nwarm-start = 'classical'");
    assertThat(spec.get(Settings.FILE)).isEqualTo(folder.resolve("g.mc").toString());
    assertThat(spec.get(Settings.DEVICE)).isEqualTo(folder.resolve("d.json").toString());
    assertThat(spec.get(Settings.WARM_START)).isEqualTo("classical");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rnus = 2|no setting 'rnus'",
        "runs = 0|`runs` must be between 1 and 10000, not 0",
        "runs = 2.5|not a whole number",
        "k = [2, 3]|takes one value",
        "split = \"half\"|must be one of auto, basis, population, shots",
        "mitigate = 1|must be one of true, false",
        "shots = \"1,000\"|ambiguous",
        "runs = = 2|not valid TOML"
      })
  void aBadLineIsNamed(String line, String cause) {
    assertThatThrownBy(() -> toml("steps = 5\n" + line + "\n"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("run.toml:2")
        .hasMessageContaining(cause);
  }

  @Test
  void aLibraryErrorNamesTheSettingAndNoFlag() {
    assertThatThrownBy(() -> RunSpec.builder().layers(0))
        .hasMessage("`layers` must be at least 1, not 0");
  }
}
