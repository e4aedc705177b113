package org.qorral.coordinator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.io.Json;
import org.qorral.client.Vqpu;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.pce.Model;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.optimize.Descent;
import org.qorral.pce.optimize.DifferentialEvolution;
import org.qorral.pce.optimize.Guidance;
import org.qorral.pce.optimize.IlShade;

@SuppressWarnings(
    "deprecation") // The samples were written through the first API, which must go on working.
class RunFolderTest {
  private static final Path SAMPLES = Path.of("src/test/resources/format-1");
  private static final ProblemFile INPUT =
      ProblemFiles.read(SAMPLES.resolve("graph.mc"), ReadOptions.defaults());
  private static final Model MODEL = Model.of(INPUT.problem(), 3);
  private static final SolveSettings SETTINGS =
      SolveSettings.paper(1)
          .withRuns(2)
          .withOptimizer(DifferentialEvolution.paper().withPopsize(1).withGenerations(10));

  @TempDir Path folder;

  private static String solve(
      SolveSettings settings, RunFolder folder, Predicate<Progress> stopAt) {
    try (VqpuNode node = VqpuNode.inProcess(NodeSettings.defaults());
        VqpuPool pool = VqpuPool.of(List.of(Vqpu.inProcess(node.id())))) {
      Solver solver = new Solver(MODEL, settings).savingTo(folder);
      solver.onProgress(
          progress -> {
            if (stopAt.test(progress)) {
              solver.stop();
            }
          });
      return withoutTimes(solver.solve(pool).toJson());
    }
  }

  private static String withoutTimes(String json) {
    return json.replaceAll("\"seconds\": [^,]*", "");
  }

  private String resume(SolveSettings settings) {
    return solve(settings, RunFolder.resume(folder, INPUT), progress -> false);
  }

  private void stopAt(SolveSettings settings, int run, String phase, int step) {
    assertThatThrownBy(
            () ->
                solve(
                    settings,
                    RunFolder.resume(folder, INPUT),
                    at -> at.run() == run && at.phase().equals(phase) && at.step() == step))
        .isInstanceOf(CancellationException.class);
  }

  private static List<String> history(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("history.csv")).stream()
        .map(row -> row.replaceAll(",[^,]*(,[^,]*)$", "$1"))
        .toList();
  }

  @Test
  void aRunStoppedAgainAndAgainEndsAsAnUnbrokenOne(@TempDir Path other) throws IOException {
    stopAt(SETTINGS, 0, "de", 4);
    stopAt(SETTINGS, 0, "polish", 3);
    stopAt(SETTINGS, 1, "de", 0);
    assertThat(resume(SETTINGS))
        .isEqualTo(solve(SETTINGS, RunFolder.create(other, INPUT), progress -> false))
        .isEqualTo(resume(SETTINGS));
    assertThat(history(folder)).isEqualTo(history(other));
  }

  private static SolveSettings guided(String optimizer) {
    Guidance guidance =
        Guidance.none().withKeepBest(true).withWarmStart(Collections.nCopies(20, 1));
    return optimizer.equals("adam")
        ? SETTINGS
            .withOptimizer(Descent.adam().withRestarts(2).withSteps(3).withRounds(3))
            .withGuidance(guidance.withSchedule(Guidance.AlphaSchedule.RISING))
        : SETTINGS.withOptimizer(IlShade.withEvaluations(1500)).withGuidance(guidance);
  }

  @ParameterizedTest
  @ValueSource(strings = {"adam", "ilshade"})
  void soDoesAGuidedOne(String optimizer, @TempDir Path other) {
    stopAt(guided(optimizer), 0, "warm-start", 7);
    stopAt(guided(optimizer), 0, optimizer, 6);
    assertThat(resume(guided(optimizer)))
        .isEqualTo(solve(guided(optimizer), RunFolder.create(other, INPUT), progress -> false));
  }

  @Test
  void namesWhatHasChanged() {
    stopAt(SETTINGS, 0, "de", 1);
    assertThatThrownBy(() -> resume(SETTINGS.withExecution(Execution.shots(10)).withRuns(3)))
        .hasMessageContaining("runs (was 2, is now 3)")
        .hasMessageContaining("shots (was not set, is now 10)");
    ProblemFile other =
        new ProblemFile(INPUT.problem(), INPUT.format(), INPUT.name(), "0".repeat(64), List.of());
    assertThatThrownBy(() -> RunFolder.resume(folder, other))
        .hasMessageContaining("the input file has changed");
  }

  @Test
  void aDamagedCheckpointIsRefusedAndKept() throws IOException {
    stopAt(SETTINGS, 0, "de", 1);
    byte[] bytes = Files.readAllBytes(folder.resolve("checkpoint.bin"));
    bytes[100] = (byte) ~bytes[100];
    Files.write(folder.resolve("checkpoint.bin"), bytes);
    assertThatThrownBy(() -> resume(SETTINGS)).hasMessageContaining("damaged");
    assertThat(folder.resolve("checkpoint.bin")).hasBinaryContent(bytes);
  }

  private void copySample(String name) throws IOException {
    try (Stream<Path> files = Files.list(SAMPLES.resolve(name))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  /** Another kernel rounds differently, so the steps that follow are not compared bit for bit. */
  @ParameterizedTest
  @ValueSource(strings = {"in-evolution", "in-polish", "in-adam", "in-ilshade"})
  void continuesFormat1(String sample) throws IOException {
    copySample(sample);
    List<String> before = history(folder);
    String[] last = before.get(before.size() - 1).split(",", -1);
    List<String> steps = new ArrayList<>();
    boolean paper = last[1].matches("de|polish");
    solve(
        paper ? SETTINGS : guided(last[1]),
        RunFolder.resume(folder, INPUT),
        at -> !steps.add((at.run() + 1) + "," + at.phase() + "," + at.step()));
    assertThat(steps.get(0))
        .isEqualTo(last[0] + "," + last[1] + "," + (Integer.parseInt(last[2]) + 1));
    assertThat(history(folder)).startsWith(before.toArray(String[]::new));
    JsonNode second = Json.read(folder.resolve("result.json")).at("/runs/1");
    assertThat(second.get("evaluations").asLong()).isGreaterThan(Long.parseLong(last[3]));
    if (paper) {
      assertThat(second.get("loss").asDouble())
          .isLessThanOrEqualTo(Double.parseDouble(last[4]) + 1e-9);
    }
  }

  @Test
  void opensAFinishedFormat1() throws IOException {
    copySample("finished");
    resume(SETTINGS);
    assertThat(Json.read(folder.resolve("result.json")).get("runs"))
        .isEqualTo(Json.read(SAMPLES.resolve("finished/result.json")).get("runs"));
  }
}
