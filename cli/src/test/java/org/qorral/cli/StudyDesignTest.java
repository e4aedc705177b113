package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.Method;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.io.TextFiles;
import org.qorral.client.Registry;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Arguments;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import org.qorral.study.StudyJob;

/** A study changes only what it studies, and reuses only the cells that are its own. */
class StudyDesignTest {
  private static final Path GRAPH = Cli.example("graph20.mc");

  /** Each study's flags at one k, and all that may then differ between its cells. */
  private static final Map<String, List<String>> DESIGNS =
      Map.of(
          "benchmark", List.of("-k=3 --runs=2 --beta=0.3", "beta seed"),
          "sweep", List.of("--runs=2 --alpha=5,9 --beta=0,1", "alpha beta seed"),
          "shots", List.of("-k=3 --shots=10,1e6", "noise shots"),
          "noise", List.of("--runs=2 --noise-scale=0,3", "noise seed shots"),
          "depth", List.of("-k=3", ""),
          "runtime", List.of("--vqpus=1,2 --shots=100", ""),
          "scaling", List.of("--vqpus=2 --runs=2 --shots=100", "seed shares"));

  @TempDir Path folder;

  private StudyJob job(String study, Path file, String flags) {
    StudyJob.Kind kind =
        StudyJob.kinds().stream().filter(one -> one.name().equals(study)).findFirst().orElseThrow();
    RunSpec spec =
        Arguments.parse(List.of(flags.split(" ")), kind.settings())
            .with(StudyJob.FILES, List.of(file.toString()))
            .with(StudyJob.OUT, folder.resolve("out").toString());
    return new StudyJob(study, spec, Registry.at(folder));
  }

  static Stream<Object[]> everyStudyUnderBothPresets() {
    return StudyJob.kinds().stream()
        .flatMap(
            kind ->
                Stream.of("paper", "best")
                    .flatMap(
                        preset ->
                            Stream.of("graph20.mc", "cities6.tsp")
                                .map(file -> new Object[] {kind.name(), preset, file})));
  }

  @ParameterizedTest
  @MethodSource("everyStudyUnderBothPresets")
  void aStudyChangesOnlyWhatItStudies(String study, String preset, String file) {
    assertThat(DESIGNS).containsKey(study);
    try (StudyJob job =
        job(study, Cli.example(file), DESIGNS.get(study).get(0) + " --preset=" + preset)) {
      assertThat(String.join(" ", differences(job.plans()))).isEqualTo(DESIGNS.get(study).get(1));
    }
  }

  /** The split is left out, because it changes no result unless it has shares. */
  private static Set<String> differences(List<RunPlan> plans) {
    List<JsonNode> all =
        plans.stream()
            .<JsonNode>map(
                plan ->
                    plan.spec()
                        .toJson()
                        .put("noise", plan.hardware().noiseJson().orElse(""))
                        .put("smooth", ProblemTypes.isSmooth(plan.model().problem()))
                        .without("split"))
            .toList();
    Set<String> keys = new TreeSet<>();
    all.forEach(plan -> plan.fieldNames().forEachRemaining(keys::add));
    keys.removeIf(key -> all.stream().map(plan -> plan.path(key)).distinct().count() == 1);
    return keys;
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "best"})
  void aRowOfTheRuntimeStudyIsThePlanOfItsSolve(String preset) {
    try (StudyJob job = job("runtime", GRAPH, "--preset=" + preset)) {
      List<String> flags = List.of("", "--shots 1000", "--shots 1000 --device sherbrooke");
      assertThat(job.plans()).hasSameSizeAs(flags);
      for (int i = 0; i < flags.size(); i++) {
        JsonNode solve =
            Cli.run("solve", GRAPH, "--json --dry-run --seed 1 --preset", preset, flags.get(i))
                .json();
        Method chosen = Settings.METHOD.parse(solve.at("/plan/method").asText());
        assertThat(job.plans().get(i).withMethod(chosen).hash())
            .isEqualTo(solve.get("hash").asText());
      }
    }
  }

  @Test
  void noNoiseCostsNothingUnderTheBestPreset() throws IOException {
    Cli.run(
            "study noise",
            GRAPH,
            "--preset best --noise-scale 0 --runs 2 --steps 10 --json --out",
            folder)
        .json();
    List<List<String>> rows =
        Files.readAllLines(folder.resolve("results.csv")).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    int layers = rows.get(0).indexOf("layers");
    assertThat(rows.stream().skip(1).map(row -> row.get(layers)).distinct()).hasSize(1);
  }

  private Set<String> cellsOf(String flags) {
    JsonNode plan =
        Cli.run("study benchmark", GRAPH, "--dry-run --json -k 3 --runs 1 --shots 100", flags)
            .json();
    return new HashSet<>(plan.findValuesAsText("id"));
  }

  @Test
  void cellsAreSharedExactlyWhereResultsAre() {
    assertThat(cellsOf("--split basis --vqpus 6")).hasSize(2).isEqualTo(cellsOf(""));
    assertThat(cellsOf("--split shots --vqpus 5")).isEqualTo(cellsOf("--split shots --shares 5"));
    assertThat(
            Stream.of("", "--split shots", "--split shots --vqpus 5", "--split shots --shares 4")
                .flatMap(flags -> cellsOf(flags).stream()))
        .hasSize(8)
        .doesNotHaveDuplicates();
  }

  private Map<Path, String> savedCells() throws IOException {
    Map<Path, String> cells = new HashMap<>();
    try (Stream<Path> files = Files.list(folder.resolve("out/cells"))) {
      for (Path file :
          files.filter(file -> file.toString().matches(".*/[0-9a-f]+\\.json")).toList()) {
        cells.put(file, TextFiles.read(file) + Files.getLastModifiedTime(file));
      }
    }
    return cells;
  }

  @Test
  void aStoppedStudyContinues() throws IOException {
    String flags = "-k=3 --runs=6 --generations=30 --parallel=1";
    try (StudyJob job = job("benchmark", GRAPH, flags)) {
      assertThatThrownBy(() -> job.run((ended, cells, left) -> job.stop()))
          .isInstanceOf(CancellationException.class);
    }
    Map<Path, String> before = savedCells();
    assertThat(before).hasSizeBetween(1, 11);
    try (StudyJob job = job("benchmark", GRAPH, flags)) {
      assertThat(job.run((ended, cells, left) -> {}).done()).isEqualTo(12);
    }
    assertThat(savedCells()).hasSize(12).containsAllEntriesOf(before);
  }

  /** The sample pins the names of cells, which would else change with any change to the hash. */
  @Test
  void aFolderOfFormat2ContinuesWithItsCells() throws IOException {
    Path out = Cli.copy(Cli.ROOT.resolve("cli/src/test/resources/study-2"), folder.resolve("out"));
    assertThat(Json.read(out.resolve("study.json")).get("format").asInt()).isEqualTo(2);
    Map<Path, String> before = savedCells();
    Cli.run("study noise", GRAPH, "--noise-scale 1 --generations 3 --runs 2 --json --out", out)
        .json();
    assertThat(before).hasSize(3);
    assertThat(savedCells()).hasSize(6).containsAllEntriesOf(before);
  }
}
