package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings of commands that really run. {@link EveryFlagTest} has those of plans. */
class WarningsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve | graph20.mc | --steps 2 --optimizer adam --polish | --polish has no effect",
        "solve | graph20.mc | --steps 0 --checkpoint-every -5 | --checkpoint-every has no effect",
        "solve | graph20.mc | --steps 0 --no-polish --device sherbrooke --method density --trajectories 5 | --trajectories has no effect",
        "run | teleport.qasm | --param theta=1 --device sherbrooke --trajectories 5 | --trajectories has no effect",
        "run | ghz.qasm | --device sherbrooke --method density --trajectories 5 | --trajectories has no effect",
        "study noise | graph20.mc | --steps 0 --runs 2 --noise-scale 1,2 --method density --trajectories 5 | --trajectories has no effect",
        "study shots | graph20.mc | -k 3 --runs 1 --shots 10,20 --method density --trajectories 5 | --trajectories has no effect",
        "study benchmark | graph20.mc | -k 3 --runs 2 --steps 2 --optimizer adam --polish | --polish has no effect",
        "study benchmark | graph20.mc | -k 3 --runs 2 --steps 2 --beta 0 --regulariser on | --regulariser has no effect"
      })
  void aSettingWithoutEffectGetsOneWarning(
      String command, String file, String flags, String warning) {
    boolean isStudy = command.startsWith("study");
    Cli.Logged logged =
        Cli.logged(
            folder,
            command,
            Cli.example(file),
            flags,
            isStudy ? "--shard 0/1 --out" : "",
            isStudy ? folder : "");
    assertThat(logged.result().code()).as(logged.result().err()).isZero();
    assertThat(logged.warnings()).singleElement().asString().contains(warning);
  }
}
