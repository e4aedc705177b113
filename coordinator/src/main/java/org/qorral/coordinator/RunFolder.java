package org.qorral.coordinator;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.circuit.io.Json;
import org.qorral.pce.run.Documents;
import org.qorral.pce.Model;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.io.ProblemFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder that keeps a solve: {@code settings.json}, {@code history.csv}, {@code
 * checkpoint.bin}, and at the end {@code parameters.json}, {@code details.json} and {@code
 * result.json}. Nothing is written until the solve has accepted its settings.
 */
public final class RunFolder {
  /** Raise this with any change to the files, and keep reading the older formats. */
  static final int FORMAT = 1;

  private static final String SETTINGS = "settings.json";
  private static final Logger LOG = LoggerFactory.getLogger(RunFolder.class);

  private final Path path;
  private final ProblemFile source;
  private final ObjectNode input;
  private final @Nullable JsonNode saved;
  private final Duration interval;

  private RunFolder(Path path, ProblemFile source, @Nullable JsonNode saved, Duration interval) {
    this.path = path;
    this.source = source;
    input = describe(source);
    this.saved = saved;
    this.interval = interval;
  }

  /** A folder that does not exist yet, or is empty. */
  public static RunFolder create(Path path, ProblemFile input) {
    if (Files.exists(path.resolve(SETTINGS))) {
      throw holdsARun(path);
    }
    if (Files.exists(path) && !isEmptyFolder(path)) {
      throw new InvalidInputException(
          path + " exists and is not an empty folder; choose another --out");
    }
    return new RunFolder(path, input, null, Duration.ofSeconds(30));
  }

  /**
   * The folder of an earlier solve, or a new one if there is none, so that a script can always
   * resume.
   */
  public static RunFolder resume(Path path, ProblemFile input) {
    Path file = path.resolve(SETTINGS);
    if (!Files.exists(file)) {
      RunFolder fresh = create(path, input);
      LOG.info("{} holds no run yet, so this one starts from the beginning.", path);
      return fresh;
    }
    JsonNode saved = Json.read(file);
    if (!saved.path("format").isInt() || !saved.path("settings").path("seed").isIntegralNumber()) {
      throw new InvalidInputException(
          file + ": not the settings of a Qorral run; choose another --out");
    }
    if (saved.path("format").asInt() > FORMAT) {
      throw new InvalidInputException(
          file
              + ": written in format "
              + saved.path("format")
              + " by a newer Qorral; resume it with that one");
    }
    if (!saved.path("input").path("sha256").asText().equals(input.sha256())) {
      throw new InvalidInputException(
          "cannot resume "
              + path
              + ": the input file has changed (its SHA-256 was "
              + saved.path("input").path("sha256").asText()
              + "); give the original file, or choose another --out");
    }
    return new RunFolder(path, input, saved, Duration.ofSeconds(30));
  }

  /** The time between checkpoints, 30 seconds unless set. */
  public RunFolder withCheckpointInterval(Duration interval) {
    return new RunFolder(path, source, saved, interval);
  }

  /** The seed of the solve to be resumed. */
  public OptionalLong savedSeed() {
    return saved == null
        ? OptionalLong.empty()
        : OptionalLong.of(saved.path("settings").path("seed").asLong());
  }

  /** With what the first pool decided, and another pool might decide otherwise, as it was then. */
  Execution asBegun(Execution execution) {
    if (saved == null) {
      return execution;
    }
    JsonNode settings = saved.path("settings");
    Execution pinned =
        execution.split() == Split.SHOTS && execution.shares() == 0
            ? execution.withShares(settings.path("shares").asInt(1))
            : execution;
    boolean sampled =
        execution.options().method() == Method.AUTO
            && settings.path("method").asText().equals(Method.TRAJECTORIES.label());
    return sampled ? pinned.withOptions(pinned.options().withMethod(Method.TRAJECTORIES)) : pinned;
  }

  private static ObjectNode describe(ProblemFile input) {
    return Json.object()
        .put("name", input.name())
        .put("format", input.format())
        .put("sha256", input.sha256());
  }

  private static boolean isEmptyFolder(Path path) {
    // A solve killed in its first instant leaves a draft or an empty history, and nothing of value.
    try (Stream<Path> entries = Files.list(path)) {
      return entries.allMatch(
          entry ->
              AtomicFiles.isDraft(entry)
                  || (entry.endsWith(FolderJournal.HISTORY) && entry.toFile().length() == 0));
    } catch (IOException e) {
      return false;
    }
  }

  private static InvalidInputException holdsARun(Path path) {
    return new InvalidInputException(
        path + " already holds a run; add --resume to continue it, or choose another --out");
  }

  Journal open(Model model, SolveSettings settings, VqpuPool pool, PoolCircuit circuit) {
    ObjectNode document = Json.object().put("format", FORMAT);
    document.set("input", input);
    document.set("settings", Documents.settings(model, settings, pool.noiseJson()));
    document.set("backend", Json.parse(circuit.toJson(), "the pool"));
    ObjectNode start = document.putObject("start").put("time", Instant.now().toString());
    start.put(
        "version",
        Objects.requireNonNullElse(
            RunFolder.class.getPackage().getImplementationVersion(), "unknown"));
    start
        .put("vqpus", pool.founders().size())
        .put("split", settings.execution().split().name().toLowerCase(Locale.ROOT));
    start.set("kernels", Json.of(pool.kernels()));
    String text = Json.text(document);
    if (saved != null) {
      requireSame(saved, Json.parse(text, SETTINGS));
    }
    try {
      Files.createDirectories(path);
      FolderJournal journal = new FolderJournal(path, interval, source.problem());
      if (saved == null) {
        if (Files.exists(path.resolve(SETTINGS))) {
          journal.close();
          throw holdsARun(path);
        }
        AtomicFiles.replace(path.resolve(SETTINGS), text);
      }
      return journal;
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write to " + path + ": " + AtomicFiles.cause(e) + "; choose another --out", e);
    }
  }

  private void requireSame(JsonNode before, JsonNode now) {
    List<String> changes = new ArrayList<>();
    // File names may change; only within one file does the name tell instances apart.
    JsonNode instance = before.path("input").path("name");
    if (ProblemFiles.holdsSeveralInstances(input.path("format").asText())
        && !instance.equals(input.path("name"))) {
      changes.add(change("instance", instance, input.path("name")));
    }
    addChanges("", before.path("settings"), now.path("settings"), changes);
    if (!changes.isEmpty()) {
      throw new InvalidInputException(
          "cannot resume "
              + path
              + " with changes to "
              + String.join(", ", changes)
              + "; repeat the first command with --resume, or choose another --out");
    }
    if (!before.path("start").path("kernels").equals(now.path("start").path("kernels"))) {
      LOG.warn(
          "The run began on the kernels {} and goes on with {}, so it will not repeat bit for bit.",
          before.path("start").path("kernels"),
          now.path("start").path("kernels"));
    }
  }

  /**
   * A key that the folder lacks came with a later release, whose default keeps the old behaviour.
   */
  private static void addChanges(String name, JsonNode before, JsonNode now, List<String> changes) {
    if (before.isObject() && now.isObject()) {
      before
          .properties()
          .forEach(
              old ->
                  addChanges(
                      (name + " " + old.getKey()).strip(),
                      old.getValue(),
                      now.path(old.getKey()),
                      changes));
    } else if (!before.equals(now)) {
      changes.add(change(name, before, now));
    }
  }

  private static String change(String name, JsonNode before, JsonNode now) {
    return name + " (was " + shown(before) + ", is now " + shown(now) + ")";
  }

  private static String shown(JsonNode value) {
    return value.isNull() || value.isMissingNode()
        ? "not set"
        : value.isTextual() ? value.asText() : value.toString();
  }
}
