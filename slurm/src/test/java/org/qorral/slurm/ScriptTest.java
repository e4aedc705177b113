package org.qorral.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.InvalidInputException;

class ScriptTest {
  private static final String AWKWARD = "a 'b' \"c\" $(touch x) `id` ; %j #";

  @TempDir Path folder;

  private static Resources resources(String... jobOptions) {
    return new Resources(
        12,
        Optional.of(2),
        Optional.of(Resources.parseMegabytes("1.5G")),
        Optional.of(3),
        Optional.of(1),
        Optional.of("01:00:00"),
        List.of(jobOptions));
  }

  private LaunchPlan plan(Resources resources, String... node) {
    return new LaunchPlan(
        "qorral-exp-1-2",
        resources,
        List.of(node),
        Map.of("QORRAL_HOME", AWKWARD),
        folder.resolve(AWKWARD + ".log"));
  }

  @Test
  void aJobAsksForWhatWasRequested() {
    assertThat(
            new BatchJob(plan(resources("--qos=long", "--comment=a \"b\""), "true"))
                .script()
                .lines())
        .contains(
            "#SBATCH --ntasks=12",
            "#SBATCH --cpus-per-task=2",
            "#SBATCH --mem-per-cpu=768M",
            "#SBATCH --nodes=3",
            "#SBATCH --gpus-per-task=1",
            "#SBATCH --time=01:00:00",
            "#SBATCH --qos=long",
            "#SBATCH --comment=\"a \\\"b\\\"\"");
  }

  /** Runs the script, with an srun that skips its options and runs the rest once. */
  @Test
  void namesAndPathsReachTheNodeAsText() throws Exception {
    Path srun =
        Files.writeString(
            folder.resolve("srun"),
            "#!/bin/sh\nwhile [ \"${1#--}\" != \"$1\" ]; do shift; done\nexec \"$@\"\n");
    Files.setPosixFilePermissions(srun, PosixFilePermissions.fromString("rwx------"));
    LaunchPlan plan =
        plan(resources(), "sh", "-c", "echo \"$0\"; echo \"$QORRAL_HOME\"; exit 3", AWKWARD);
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", new BatchJob(plan).script()).directory(folder.toFile());
    shell.environment().merge("PATH", folder.toString(), (path, first) -> first + ":" + path);
    Process process = shell.start();
    assertThat(process.inputReader(StandardCharsets.UTF_8).lines())
        .containsExactly(AWKWARD, AWKWARD);
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(plan.failureMark()).exists();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--job-name=x", "--job=x", "--wrap=ls", "--comment=a\nb", "-C x", "--array=1-3"})
  void refusesOptionsThatWouldBreakTheJob(String option) {
    assertThatThrownBy(() -> resources(option)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aStepOverlapsOnlyAnotherStep() {
    assertThat(new JobStep(plan(resources(), "true"), Map.of("SLURM_STEP_ID", "0")).script())
        .contains("--overlap");
    assertThat(
            new JobStep(plan(resources(), "true"), Map.of("SLURM_STEP_ID", "4294967290")).script())
        .contains("--exact");
  }
}
