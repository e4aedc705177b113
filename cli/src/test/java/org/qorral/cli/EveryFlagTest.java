package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.io.TextFiles;
import org.qorral.client.Registry;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Every flag of every command either acts or is named to the user, and a value out of range is
 * named. The flags come from the commands themselves, and their values from {@code flag-cases.txt}.
 */
class EveryFlagTest {
  /** The shortest use of each command that has flags. The word after an @ is its operand. */
  private static final Map<String, String> USES =
      Map.ofEntries(
          Map.entry("solve", "@graph20.mc --seed 1 --dry-run"),
          Map.entry("eval", "@graph20.mc --seed 1 --shots 50 --params $/angles.json"),
          Map.entry("inspect", "@graph20.mc"),
          Map.entry("transpile", "@graph20.mc"),
          Map.entry("run", "@ghz.qasm --seed 1"),
          Map.entry("export", "@run"),
          Map.entry(
              "decode",
              "@graph20.mc --run $/run --counts $/counts.json $/counts.json $/counts.json"),
          Map.entry("study", "@graph20.mc -k 3 --runs 1 --dry-run"),
          Map.entry("report", "@run"),
          Map.entry("device", ""),
          Map.entry("raise", "-n 2 --dry-run"),
          Map.entry("info", ""),
          Map.entry("drop", "--all"),
          Map.entry("node", ""),
          Map.entry("doctor", ""));

  private record Flag(CommandSpec command, String name) {
    String commandName() {
      return command.qualifiedName().substring("qorral ".length());
    }

    /** The keys of its case, the most specific first. */
    Stream<String> keys() {
      return Stream.of(this.toString(), commandName().split(" ", -1)[0] + " " + name, name);
    }

    @Override
    public String toString() {
      return commandName() + " " + name;
    }
  }

  private record Case(String effect, String value, String outOfRange, String context) {}

  /** What a user sees of one command line. */
  private record Seen(int code, String result, String refusal, List<String> warnings) {}

  private static final Map<String, Case> CASES = new HashMap<>();
  private static final Map<List<String>, Seen> SEEN = new HashMap<>();

  @TempDir static Path folder;

  @BeforeAll
  static void prepare() throws IOException {
    for (String line :
        Files.readAllLines(Cli.ROOT.resolve("cli/src/test/resources/flag-cases.txt"))) {
      if (!line.isBlank() && !line.startsWith("#")) {
        String[] cells = (line + " | | |").strip().split(" *\\| *", -1);
        CASES.put(cells[0], new Case(cells[1], cells[2], cells[3], cells[4]));
      }
    }
    Cli.launcher(folder);
    for (String example : List.of("graph20.mc", "items6.bpp", "ghz.qasm", "teleport.qasm")) {
      Files.copy(Cli.example(example), folder.resolve(example));
    }
    Map<String, String> files =
        Map.of(
            "three.qubo",
            "p qubo 0 3 2 2\n0 0 -1\n2 2 2\n0 1 3\n1 2 -4\n",
            "two.bpp",
            "2\nfirst\n10 3 2\n4\n5\n6\nsecond\n10 4 2\n3\n7\n8\n1\n",
            "wide.qasm",
            "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[16]; creg c[1]; ry(0.3) q; rxx(0.2) q[0], q[15];"
                + " cx q[1], q[0]; measure q[0] -> c[0];",
            "layers.toml",
            "layers = 4\n",
            "solution.json",
            Collections.nCopies(20, 1).toString(),
            "theta.json",
            "[1]",
            "other-theta.json",
            "[2]",
            "counts.json",
            "{\"00001\": 5}",
            "other-counts.json",
            "{\"00111\": 5}");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Path graph = Cli.example("graph20.mc");
    Cli.run("solve", graph, "--generations 1 --json --out", folder.resolve("run")).json();
    Cli.run("solve", graph, "--generations 1 -k 2 --json --out", folder.resolve("other-run"))
        .json();
    writeAngles("angles.json", Json.read(folder.resolve("run/parameters.json")).size(), 0.4);
    writeAngles("other-angles.json", Json.read(folder.resolve("run/parameters.json")).size(), 0.9);
    ObjectNode device =
        (ObjectNode)
            Json.read(
                Cli.ROOT.resolve(
                    "circuit/src/main/resources/org/qorral/circuit/device/sherbrooke.json"));
    device
        .put("name", "slow")
        .get("edges")
        .forEach(edge -> ((ObjectNode) edge).put("ecr_ns", 2000));
    String ring =
        IntStream.range(0, 10)
            .mapToObj(q -> "cx q[" + q + "], q[" + (q + 1) % 10 + "];")
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("ring.qasm"),
        "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[10]; creg c[10]; h q;"
            + ring.repeat(4)
            + "measure q -> c;");
    Files.writeString(folder.resolve("device.json"), device.toString());
  }

  private static void writeAngles(String name, int count, double angle) {
    try {
      Files.writeString(folder.resolve(name), Collections.nCopies(count, angle).toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<Flag> flags(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    Stream<String> names =
        Stream.concat(
            spec.options().stream()
                .filter(option -> !option.usageHelp() && !option.versionHelp())
                .map(option -> option.longestName()),
            spec.negatedOptionsMap().keySet().stream());
    return Stream.concat(
        names.map(name -> new Flag(spec, name)),
        command.getSubcommands().values().stream().flatMap(EveryFlagTest::flags));
  }

  private static Stream<Flag> flags() {
    return flags(Main.commands(Registry.at(folder), ""));
  }

  private static Optional<String> keyOf(Flag flag) {
    return flag.keys().filter(CASES::containsKey).findFirst();
  }

  @Test
  void everyFlagHasACaseAndEveryCaseAFlag() {
    assertThat(flags().filter(flag -> keyOf(flag).isEmpty())).as("not in flag-cases.txt").isEmpty();
    assertThat(flags().flatMap(flag -> keyOf(flag).stream()).collect(Collectors.toSet()))
        .containsAll(CASES.keySet());
  }

  @TestFactory
  Stream<DynamicTest> everyFlagActsOrIsNamed() {
    return flags()
        .flatMap(
            flag ->
                keyOf(flag).map(CASES::get).stream()
                    .map(itsCase -> dynamicTest(flag.toString(), () -> check(flag, itsCase))));
  }

  private static void check(Flag flag, Case itsCase) throws ClassNotFoundException {
    if (itsCase.effect().endsWith("Test")) {
      Class.forName("org.qorral.cli." + itsCase.effect());
      return;
    }
    String given = flag.name() + " " + itsCase.value();
    Seen with = see(flag, itsCase.context() + " " + given);
    if (itsCase.effect().equals("refuses")) {
      assertRefusedByName(flag, itsCase.value(), with);
    } else {
      Seen without = see(flag, itsCase.context());
      assertThat(with.code() + without.code()).as(with.refusal() + without.refusal()).isZero();
      assertThat(isWarnedOf(flag, with))
          .as("%s", with.warnings())
          .isEqualTo(itsCase.effect().equals("warns"));
      if (!itsCase.effect().equals("warns")) {
        assertThat(with.result().equals(without.result()))
            .as("the result stays")
            .isEqualTo(itsCase.effect().equals("keeps"));
      }
    }
    if (itsCase.effect().equals("changes")) {
      // Away from the flags that it needs, it must still act, or else be named.
      for (String context : otherContexts(flag, itsCase)) {
        assertActsOrIsNamed(
            flag, itsCase.value(), see(flag, context), see(flag, context + " " + given));
      }
    }
    if (!itsCase.outOfRange().isEmpty()) {
      Seen bad = see(flag, itsCase.context() + " " + flag.name() + " " + itsCase.outOfRange());
      assertRefusedByName(flag, itsCase.outOfRange(), bad);
    }
  }

  private static List<String> otherContexts(Flag flag, Case itsCase) {
    List<String> contexts =
        switch (flag.commandName()) {
          case "solve" -> List.of("", "--optimizer adam --shots 100");
          case "study benchmark" -> List.of("", "--preset best");
          case "raise" -> List.of("", "--local", "--device sherbrooke --noise-scale 0");
          default -> List.of("");
        };
    return contexts.stream()
        .filter(context -> !context.equals(itsCase.context()) && !context.contains(flag.name()))
        .toList();
  }

  private static void assertActsOrIsNamed(Flag flag, String value, Seen without, Seen with) {
    if (with.code() != 0) {
      assertRefusedByName(flag, value, with);
    } else if (with.result().equals(without.result())) {
      assertThat(isWarnedOf(flag, with)).as("it is ignored in silence").isTrue();
    } else if (flag.commandName().matches("eval|run")) {
      // Only these print measured values. A plan or a script may keep a setting that does nothing.
      assertThat(isWarnedOf(flag, with)).as("it acts in spite of %s", with.warnings()).isFalse();
    }
  }

  /** A refusal names the flag, or else the file or the family that is its value. */
  private static void assertRefusedByName(Flag flag, String value, Seen seen) {
    assertThat(seen.code()).as("%s %s", value, seen.refusal()).isEqualTo(2);
    assertThat(seen.refusal()).hasLineCount(1);
    assertThat(isWarnedOf(flag, seen)).as("warned of as well as refused").isFalse();
    String name = value.split(" ", -1)[0].replace("$/", "");
    assertThat(
            names(seen.refusal(), flag)
                || (name.matches(".*(such|\\.json|\\.toml).*") && seen.refusal().contains(name)))
        .as(seen.refusal())
        .isTrue();
  }

  private static boolean isWarnedOf(Flag flag, Seen seen) {
    List<String> own =
        seen.warnings().stream()
            .filter(warning -> names(warning.replaceFirst(" (has|is|was) .*", ""), flag))
            .toList();
    assertThat(own).as("warned of more than once").hasSizeLessThan(2);
    return !own.isEmpty();
  }

  private static boolean names(String message, Flag flag) {
    return Pattern.compile("(?<![\\w-])" + flag.name() + "(?![\\w-])").matcher(message).find();
  }

  /** Runs the command's shortest use with {@code extra}, whose flags replace those of the use. */
  private static Seen see(Flag flag, String extra) {
    String command = flag.commandName();
    Map<String, String> parts = new LinkedHashMap<>();
    String use = Objects.requireNonNull(USES.get(command.split(" ", -1)[0]), command);
    for (String part : (use + " " + extra).strip().split(" +(?=@|--|-[a-z])", -1)) {
      String name = part.startsWith("@") ? "@" : part.split(" ", -1)[0];
      if (name.equals("@")
          || flag.command().optionsMap().containsKey(name)
          || name.equals(flag.name())) {
        parts.put(name, part.replace("@", "$/"));
      }
    }
    if (!flag.name().equals("--json") && !command.equals("node")) {
      parts.put("--json", "--json");
    }
    if (command.equals("eval") && !flag.name().equals("--params")) {
      parts.put("--params", "--params $/" + anglesFor(parts));
    }
    return SEEN.computeIfAbsent(words(command, parts), words -> run(command, words));
  }

  /** The number of angles depends on the model's flags, so {@code inspect} is asked for it. */
  private static String anglesFor(Map<String, String> parts) {
    Map<String, String> model = new HashMap<>(parts);
    CommandSpec inspect =
        Main.commands(Registry.at(folder), "inspect")
            .getSubcommands()
            .get("inspect")
            .getCommandSpec();
    model.keySet().removeIf(name -> !name.equals("@") && !inspect.optionsMap().containsKey(name));
    model.put("--json", "--json");
    Seen seen = SEEN.computeIfAbsent(words("inspect", model), words -> run("inspect", words));
    int count =
        seen.code() == 0 ? Json.parse(seen.result(), "inspect").get("parameters").asInt() : 1;
    writeAngles(count + ".json", count, 0.4);
    return count + ".json";
  }

  private static List<String> words(String command, Map<String, String> parts) {
    return Stream.concat(Stream.of(command), parts.values().stream())
        .flatMap(part -> Stream.of(part.strip().split(" +")))
        .map(word -> word.replace("$", folder.toString()))
        .toList();
  }

  private static Seen run(String command, List<String> words) {
    Cli.Logged logged =
        Cli.logged(folder.resolve("home"), words.stream().map(StringBuilder::new).toArray());
    Cli.Result result = logged.result();
    boolean isJson = result.code() == 0 && words.contains("--json");
    return new Seen(
        result.code(),
        isJson ? essence(command, result.json()) : result.out(),
        result.err(),
        logged.warnings());
  }

  /** What shows an effect, without the keys that only repeat the flags. */
  private static String essence(String command, JsonNode document) {
    ObjectNode json = (ObjectNode) document;
    return switch (command.split(" ", -1)[0]) {
      case "solve" -> json.get("hash").toString();
      case "study" ->
          json.findValues("id")
              + json.retain("instances", "folder", "parallel", "to_run").toString();
      case "eval", "run" ->
          json.retain("correlators", "loss", "counts", "probabilities", "transpiled").toString();
      case "raise" -> json.toString().replaceAll("ID-[0-9a-f]{6}", "");
      case "export" -> json + takeExport(json.get("files"));
      default -> json.toString();
    };
  }

  /** Removes the files, as an export does not write over another. */
  private static String takeExport(JsonNode files) {
    String content = TextFiles.read(Path.of(files.get(0).asText()));
    files.forEach(file -> assertThat(new File(file.asText()).delete()).isTrue());
    return content;
  }
}
