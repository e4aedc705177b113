package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.qorral.circuit.io.Json;
import org.qorral.client.Registry;

/** Runs the command in this JVM, or as a process of its own. */
final class Cli {
  static final Path ROOT = Path.of(System.getProperty("qorral.root"));

  record Result(int code, String out, String err) {
    JsonNode json() {
      assertThat(code).as(err).isZero();
      return Json.parse(out, "standard output");
    }

    void assertRefused(String cause) {
      assertThat(err).startsWith("qorral: ").contains(cause).hasLineCount(1);
      assertThat(out).isEmpty();
      assertThat(code).isEqualTo(2);
    }
  }

  private Cli() {}

  /** A string is split at spaces; any other argument stays whole. */
  private static List<String> words(Object... arguments) {
    return Stream.of(arguments)
        .flatMap(
            argument ->
                argument instanceof String text
                    ? Stream.of(text.split(" "))
                    : Stream.of(argument.toString()))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  static Result run(Object... arguments) {
    return runIn(ROOT.resolve("cli/target/no-registry"), arguments);
  }

  /** With the registry in {@code home}. */
  static Result runIn(Path home, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            words(arguments).toArray(String[]::new),
            Registry.at(home),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Result(code, out.toString(), err.toString());
  }

  /** A result, and the warnings that the command logged. */
  record Logged(Result result, List<String> warnings) {}

  static Logged logged(Path home, Object... arguments) {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream original = System.err;
    System.setErr(new Log(log, words(arguments).get(0)));
    try {
      Result result = runIn(home, arguments);
      return new Logged(
          result,
          log.toString(StandardCharsets.UTF_8)
              .lines()
              .filter(line -> line.startsWith("WARN "))
              .toList());
    } finally {
      System.setErr(original);
    }
  }

  /** Writes a script that starts this build, and has {@code raise} use it. */
  static Path launcher(Path folder) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path script =
        Files.writeString(
            folder.resolve("qorral"),
            "#!/bin/sh\nexec '"
                + java
                + "' -Xmx512m -XX:+UseSerialGC --add-exports=java.base/jdk.internal.module=ALL-UNNAMED -cp '"
                + System.getProperty("java.class.path")
                + "' "
                + Main.class.getName()
                + " \"$@\"\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    System.setProperty("qorral.launcher", script.toString());
    return script;
  }

  /** Copies a folder with all that is in it. */
  static Path copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
    return to;
  }

  static Path example(String name) {
    return ROOT.resolve("examples").resolve(name);
  }

  /** A file of the public data; the test is skipped where that is absent. */
  static Path shared(String name) {
    Path file = Path.of(System.getProperty("qorral.shared")).resolve(name);
    assumeTrue(Files.exists(file), "the public data is absent");
    return file;
  }

  static double[] doubles(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
  }

  /** A solve's result without the keys that may differ between equal runs. */
  static JsonNode essence(JsonNode result) {
    ObjectNode copy = result.deepCopy();
    copy.remove(List.of("seconds", "split", "measured_by"));
    copy.findParents("seconds").forEach(parent -> ((ObjectNode) parent).remove("seconds"));
    return copy;
  }
}
