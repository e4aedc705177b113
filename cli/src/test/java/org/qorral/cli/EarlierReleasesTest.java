package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Repeats the commands that compatibility/record.py ran on each release. Keys and columns may be
 * added, but all that a release gave must come again. A recorded "*" stands for any value.
 */
class EarlierReleasesTest {
  private static final Path RELEASES = Cli.ROOT.resolve("cli/src/test/resources/releases");
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * Elsewhere Math may round its last bit otherwise, and an optimiser then takes another path. Only
   * keys and lengths are compared there.
   */
  private static final boolean SAME_MATH =
      List.of("amd64", "x86_64").contains(System.getProperty("os.arch"))
          && Runtime.version().feature() <= 21;

  /** One line of a release's file {@code kind}.jsonl. */
  record Case(Path release, String kind, JsonNode recorded) {
    String name() {
      return recorded.get("name").asText();
    }

    @Override
    public String toString() {
      return release.getFileName() + " " + name();
    }
  }

  @TempDir Path home;
  private Path out;

  @BeforeEach
  void prepare() throws IOException {
    out = home.resolve("out");
    Cli.launcher(home);
  }

  @AfterEach
  void dropFamilies() {
    Cli.runIn(home, "drop --all --json").json();
  }

  @ParameterizedTest
  @MethodSource
  void seeds(Case released) throws IOException {
    repeat(released);
  }

  @ParameterizedTest
  @MethodSource
  void runs(Case released) throws IOException {
    copyFolder(released);
    String history = Files.readString(out.resolve("history.csv"));
    repeat(released);
    // A run that began again would have other times in these rows.
    assertThat(out.resolve("history.csv")).content().startsWith(history);
  }

  @ParameterizedTest
  @MethodSource
  void studies(Case released) throws IOException {
    copyFolder(released);
    repeat(released);

    // A value that no run gives shows which rows come from the release's own cells.
    out = home.resolve("marked");
    copyFolder(released);
    int finished = 0;
    try (Stream<Path> cells = Files.list(out.resolve("cells"))) {
      for (Path cell : cells.toList()) {
        String text = Files.readString(cell);
        finished += JSON.readTree(text).get("rows").size();
        Files.writeString(
            cell, text.replaceAll("(\"(seconds|max_error)\": )[-+.\\deE]+", "$10.4375"));
      }
    }
    run(released.recorded().at("/commands/0").asText());
    Map<String, List<String>> results = columns(out.resolve("results.csv"));
    List<String> marked = results.getOrDefault("max_error", results.get("seconds"));
    assertThat(finished).isStrictlyBetween(0, marked.size());
    assertThat(marked).filteredOn("0.4375"::equals).hasSize(finished);
  }

  @ParameterizedTest
  @MethodSource
  void flags(Case released) {
    String help = Cli.run(released.name(), "--help").out();
    assertThat(help).startsWith(("Usage: qorral " + released.name()).strip() + " ");
    List<String> flags =
        Pattern.compile("(?m)^ {2,6}(-[^\\s,]+(?:, -[^\\s,]+)*)")
            .matcher(help)
            .results()
            .flatMap(names -> Stream.of(names.group(1).split(", ")))
            .flatMap(EarlierReleasesTest::spellings)
            .toList();
    assertThat(flags)
        .containsAll(
            released
                .recorded()
                .get("flags")
                .valueStream()
                .flatMap(flag -> spellings(flag.asText()))
                .toList());
  }

  private static Stream<String> spellings(String flag) {
    String name = flag.replaceFirst("\\[?=.*", "");
    return Stream.of(name.replace("[no-]", ""), name.replace("[no-]", "no-"));
  }

  static List<Case> seeds() throws IOException {
    return cases("seeds");
  }

  static List<Case> runs() throws IOException {
    return cases("runs");
  }

  static List<Case> studies() throws IOException {
    return cases("studies");
  }

  static List<Case> flags() throws IOException {
    return cases("flags");
  }

  private static List<Case> cases(String kind) throws IOException {
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> releases = Files.list(RELEASES)) {
      for (Path release : releases.sorted().toList()) {
        for (String line : Files.readAllLines(release.resolve(kind + ".jsonl"))) {
          cases.add(new Case(release, kind, JSON.readTree(line)));
        }
      }
    }
    return cases;
  }

  private void copyFolder(Case released) throws IOException {
    Path sample = released.release().resolve(released.kind()).resolve(released.name());
    try (Stream<Path> files = Files.walk(sample)) {
      for (Path file : files.toList()) {
        Files.copy(file, out.resolve(sample.relativize(file)));
      }
    }
  }

  private JsonNode run(String command) {
    return Cli.runIn(home, Stream.of(command.split(" ")).map(this::argument).toArray()).json();
  }

  private Object argument(String word) {
    if (word.startsWith("OUT")) {
      return Path.of(out + word.substring("OUT".length()));
    }
    return word.startsWith("examples/") ? Cli.ROOT.resolve(word) : word;
  }

  private void repeat(Case released) throws IOException {
    JsonNode commands = released.recorded().get("commands");
    for (int i = 0; i < commands.size(); i++) {
      String command = commands.get(i).asText();
      assertHolds(command + ": ", released.recorded().get("printed").get(i), run(command));
    }
    for (Map.Entry<String, JsonNode> file : released.recorded().get("files").properties()) {
      Path path = out.resolve(file.getKey());
      assertHolds(
          released + " " + file.getKey(),
          file.getValue(),
          file.getKey().endsWith(".csv")
              ? JSON.valueToTree(columns(path))
              : JSON.readTree(path.toFile()));
    }
  }

  /** Of a run's history, only the last three steps are recorded. */
  private static Map<String, List<String>> columns(Path file) throws IOException {
    CSVParser table =
        CSVFormat.DEFAULT
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(Files.readString(file)));
    List<CSVRecord> rows = table.getRecords();
    int skipped = file.endsWith("history.csv") ? Math.max(0, rows.size() - 3) : 0;
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (String name : table.getHeaderNames()) {
      columns.put(name, rows.stream().skip(skipped).map(row -> row.get(name)).toList());
    }
    return columns;
  }

  private static void assertHolds(String place, JsonNode released, JsonNode now) {
    assertThat(now.isMissingNode()).as("%s is gone", place).isFalse();
    if (released.isObject()) {
      released.forEachEntry((key, value) -> assertHolds(place + "/" + key, value, now.path(key)));
    } else if (released.isArray()) {
      assertThat(now.size()).as("the length of %s", place).isEqualTo(released.size());
      for (int i = 0; i < released.size(); i++) {
        assertHolds(place + "/" + i, released.get(i), now.path(i));
      }
    } else if (SAME_MATH && !released.asText().equals("*") && !isCorrected(place)) {
      assertThat(now.toString()).as(place).isEqualTo(released.toString());
    }
  }

  /**
   * The two values that differ from 0.1.0 on purpose. The split that auto takes changes no result.
   * The control of a classical warm start now counts that start's local searches too.
   */
  private static boolean isCorrected(String place) {
    return (place.endsWith(": /split") && !place.contains("--split"))
        || (place.contains("--warm-start classical") && place.contains(": /control/"));
  }
}
