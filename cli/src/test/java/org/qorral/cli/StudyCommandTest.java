package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
  private static final Path GRAPH = Cli.example("graph20.mc");
  private static final String SMALL = "-k 3 --runs 2 --generations 5";

  @TempDir Path folder;

  private Cli.Result study(String name, Object... flags) {
    return Cli.run(
        Stream.concat(Stream.of("study", name, "--json --out", folder), Stream.of(flags))
            .toArray());
  }

  private List<CSVRecord> table(String name) throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(folder.resolve(name + ".csv"))))
        .getRecords();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private Map<Path, FileTime> cells() throws IOException {
    Map<Path, FileTime> times = new HashMap<>();
    try (Stream<Path> files = Files.list(folder.resolve("cells"))) {
      for (Path file : files.toList()) {
        times.put(file, Files.getLastModifiedTime(file));
      }
    }
    return times;
  }

  @Test
  void aBenchmarksRowIsTheSolveWithItsFlags() throws IOException {
    study("benchmark", GRAPH, SMALL, "--reference 50 --shots 100").json();
    for (CSVRecord row : table("results")) {
      JsonNode alone =
          Cli.run(
                  "solve",
                  GRAPH,
                  "--json -k 3 --generations 5 --shots 100 --seed",
                  row.get("seed"),
                  "--beta",
                  row.get("beta"))
              .json();
      assertThat(number(row, "loss")).isEqualTo(alone.get("loss").asDouble());
      assertThat(number(row, "raw_ratio")).isEqualTo(alone.at("/raw/objective").asDouble() / 50);
    }
    assertThat(table("results"))
        .extracting(row -> row.get("beta"))
        .containsExactly("0.5", "0.5", "0", "0");
    assertThat(table("summary"))
        .hasSize(6)
        .allMatch(
            row ->
                Math.abs(number(row, "improvement_percent") - 2 * (number(row, "best") - 50))
                    < 1e-9);
  }

  @Test
  void shardsMergeAndALargerStudyKeepsWhatIsDone() throws IOException {
    study("benchmark", GRAPH, SMALL, "--shard 0/2").json();
    assertThat(Cli.run("report", folder).out()).contains("2 have not run");
    study("benchmark", GRAPH, SMALL, "--shard 1/2 --vqpus 1").json();
    assertThat(Cli.run("report", folder, "--json").json().get("done").asInt()).isEqualTo(4);
    Map<Path, FileTime> before = cells();

    study("benchmark", GRAPH, SMALL, "--runs 3").json();
    assertThat(cells()).hasSize(6).containsAllEntriesOf(before);
    study("benchmark", GRAPH, SMALL, "--generations 6").json();
    assertThat(cells()).hasSize(10);
    study("depth", GRAPH).assertRefused("holds a benchmark study");
  }

  @Test
  void aFailedCellIsRecordedAndTheRestRun() throws IOException {
    Cli.Result result = study("benchmark", GRAPH, Cli.example("graph100.mc"), SMALL, "--qubits 5");
    assertThat(result.code()).isEqualTo(1);
    assertThat(table("failures"))
        .hasSize(4)
        .allMatch(row -> row.get("instance").equals("graph100"));
    assertThat(table("results")).hasSize(4);
  }

  @Test
  void aSweepsBestFlagsRepeatItsResult() throws IOException {
    Path cities = Cli.example("cities6.tsp");
    String finding =
        study(
                "sweep",
                cities,
                "--alpha 1,30 --beta 0.2 --penalty-scale 0.1,1 --runs 1 --generations 150")
            .json()
            .at("/findings/0")
            .asText();
    JsonNode again =
        Cli.run("solve", cities, "--json --seed 1", finding.replaceFirst(".*\\) is ", "")).json();
    assertThat(again.at("/raw/objective").asDouble())
        .isEqualTo(
            table("results").stream()
                .filter(row -> !row.get("raw").isEmpty())
                .mapToDouble(row -> number(row, "raw"))
                .min()
                .orElseThrow());
    assertThat(folder.resolve("figures/grid1-min-gap.svg")).exists();
  }

  /**
   * A small correlator's error is normal with variance 1 / shots, so its mean size is sqrt(2 / (pi
   * shots)).
   */
  @Test
  void shotErrorsFollowTheLawUntilADevicesFloor() throws IOException {
    study("shots", GRAPH, "-k 4 --shots 1e3,1e7").json();
    for (CSVRecord row : table("summary")) {
      if (row.get("device").equals("ideal")) {
        assertThat(number(row, "mean_error"))
            .isCloseTo(Math.sqrt(2 / (Math.PI * number(row, "shots"))), withinPercentage(20));
      } else {
        assertThat(number(row, "mean_error")).isGreaterThan(0.005);
      }
    }
    assertThat(table("summary")).hasSize(4);
  }

  @Test
  void noiseIsComparedWithShotsSeedBySeed() throws IOException {
    study("noise", GRAPH, "--noise-scale 1,100 --runs 5 --generations 20").json();
    assertThat(table("comparisons"))
        .extracting(row -> row.get("against") + " " + row.get("pairs"))
        .containsExactly("exact 5", "shots 5", "shots 5");
    assertThat(number(table("comparisons").get(2), "difference")).isNegative();
  }

  @Test
  void depthIsWhatTranspileReports() throws IOException {
    study("depth", GRAPH, "-k 3").json();
    JsonNode transpiled = Cli.run("transpile", GRAPH, "-k 3 --json").json();
    assertThat(number(table("results").get(0), "device_pair_gates"))
        .isEqualTo(transpiled.at("/transpiled/bases/X/gates/ecr").asDouble());
    assertThat(number(table("results").get(0), "ideal_depth"))
        .isEqualTo(transpiled.get("layers").asInt() + 2);
  }

  @Test
  void runtimeCountsTheEvaluationsOfTheRealRun() throws IOException {
    study("runtime", GRAPH, "--shots 100 --generations 30 --seconds 0.3").json();
    JsonNode real = Cli.run("solve", GRAPH, "--shots 100 --generations 30 --json").json();
    assertThat(number(table("results").get(0), "evaluations"))
        .isCloseTo(real.get("evaluations").asDouble(), within(1.0));
    assertThat(table("results"))
        .extracting(row -> row.get("basis"))
        .containsExactly("measured", "projected", "projected", "projected", "projected");
  }

  @Test
  void scalingKeepsProjectionsApart() throws IOException {
    study("scaling", GRAPH, "--vqpus 2 --split population --runs 1 --seconds 0.2").json();
    assertThat(table("summary"))
        .filteredOn(row -> !row.get("basis").equals("projected"))
        .extracting(row -> row.get("vqpus"))
        .containsExactly("1", "2");
  }

  @Test
  void runtimeProjectsAJobOnNodesFromTheCoordinator() throws IOException {
    JsonNode printed =
        study(
                "runtime",
                GRAPH,
                "--shots 100 --generations 100000 --seconds 0.3 --vqpus 500,1000,2000 --runs 1000",
                "--placement nodes")
            .json();
    List<CSVRecord> rows = table("results");
    assertThat(rows)
        .extracting(row -> row.get("basis") + " " + row.get("placement"))
        .containsExactly(
            "measured coordinator", "projected nodes", "projected nodes", "projected nodes");
    // There is no run for a vQPU beyond the thousandth.
    assertThat(number(rows.get(2), "seconds"))
        .isLessThan(number(rows.get(1), "seconds"))
        .isEqualTo(number(rows.get(3), "seconds"));
    assertThat(printed.get("findings").toString())
        .containsPattern("by projection, 1000 runs can use \\d+ vQPUs? .* with placement nodes");
  }

  @Test
  void scalingKnowsThatEightRestartsFillOneThread() throws IOException {
    JsonNode printed =
        study(
                "scaling",
                GRAPH,
                "--optimizer adam --restarts 8 --vqpus 1 --split population --runs 1 --seconds 0.2")
            .json();
    assertThat(printed.get("findings").toString())
        .contains("one run can use 1 vQPU of one core with placement coordinator");
    assertThat(table("summary")).extracting(row -> number(row, "speed_up")).containsOnly(1.0);
  }

  @Test
  void aConfigFileYieldsToTheCommandLine() throws IOException {
    assertThat(
            study("benchmark", "--config", Cli.example("study.toml"), "--runs 1 --generations 2")
                .json()
                .get("cells")
                .asInt())
        .isEqualTo(8);
    study(
            "benchmark",
            "--config",
            Files.writeString(folder.resolve("bad.toml"), "runs = 2\nrnus = 3\n"))
        .assertRefused("bad.toml:2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-k 2,x|'x'",
        "--runs 0|--runs",
        "--shard 2/2|--shard",
        "--optimizer no|--optimizer",
        "-k 2,0|k",
        "--family none|none"
      })
  void badFlagsAreRefusedBeforeAnyCell(String flags, String cause) {
    study("benchmark", GRAPH, flags).assertRefused(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "graph20.mc,edges cut",
    "items6.bpp,Each block is an item",
    "cities6.tsp,first coordinate"
  })
  void aRunsReportDrawsItsSolution(String example, String words) {
    Cli.run("solve", Cli.example(example), "--generations 5 --json --out", folder).json();
    Cli.run("report", folder, "--json").json();
    assertThat(folder.resolve("figures/solution.svg")).content().contains(words);
    assertThat(folder.resolve("figures/correlators.svg")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "cli/src/test/resources/study-1,mean ratio",
    "cli/src/test/resources/study-2,The report is",
    "cli/src/test/resources/run-with-details-1,refined: 277",
    "coordinator/src/test/resources/format-1/finished,resume the finished solve"
  })
  void releasedFoldersGetTheirReport(String sample, String finding) throws IOException {
    Cli.copy(Cli.ROOT.resolve(sample), folder);
    assertThat(Cli.run("report", folder).out()).contains(finding).doesNotContain("Incomplete");
  }
}
