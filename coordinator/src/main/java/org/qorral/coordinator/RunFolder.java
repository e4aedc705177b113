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
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.circuit.io.Json;
import org.qorral.coordinator.internal.folder.FolderJournal;
import org.qorral.coordinator.internal.folder.Journal;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.run.Documents;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder that keeps a solve: {@code settings.json}, {@code history.csv}, {@code
 * checkpoint.bin}, and at the end {@code parameters.json}, {@code details.json} and {@code
 * result.json}. Nothing is written until the solve has accepted its settings.
 */
public final class RunFolder {
  private static final Duration USUAL_INTERVAL = Duration.ofSeconds(30);
  private static final Logger LOG = LoggerFactory.getLogger(RunFolder.class);

  private final Path path;
  private final ProblemFile source;

  private final @Nullable SavedRun saved;
  private final Duration interval;

  private RunFolder(Path path, ProblemFile source, @Nullable SavedRun saved, Duration interval) {
    this.path = path;
    this.source = source;

    this.saved = saved;
    this.interval = interval;
  }

  /** A folder that does not exist yet, or is empty. */
  public static RunFolder create(Path path, ProblemFile input) {
    if (SavedRun.isIn(path)) {
      throw holdsARun(path);
    }
    if (Files.exists(path) && !isEmptyFolder(path)) {
      throw new InvalidInputException(
          path + " exists and is not an empty folder; choose another `out`");
    }
    return new RunFolder(path, input, null, USUAL_INTERVAL);
  }

  /**
   * The folder of an earlier solve, or a new one if there is none, so that a script can always
   * resume.
   */
  public static RunFolder resume(Path path, ProblemFile input) {
    if (!SavedRun.isIn(path)) {
      RunFolder fresh = create(path, input);
      LOG.info("{} holds no run yet, so this one starts from the beginning.", path);
      return fresh;
    }
    SavedRun saved = SavedRun.open(path);
    if (!saved.at("/input/sha256").asText().equals(input.sha256())) {
      throw new InvalidInputException(
          "cannot resume "
              + path
              + ": the input file has changed (its SHA-256 was "
              + saved.at("/input/sha256").asText()
              + "); give the original file, or choose another `out`");
    }
    return new RunFolder(path, input, saved, USUAL_INTERVAL);
  }

  /** The folder that the settings of {@link Settings#FOLDER} ask for, if any. */
  public static Optional<RunFolder> of(RunSpec spec, ProblemFile input) {
    if (!spec.has(Settings.OUT)) {
      if (spec.get(Settings.RESUME)) {
        throw new InvalidInputException("`resume` needs the run's folder; add `out` DIR");
      }
      return Optional.empty();
    }
    double seconds = spec.get(Settings.CHECKPOINT_EVERY);
    if (!(seconds >= 0.001 && seconds <= 1e9)) {
      throw new InvalidInputException(
          "`checkpoint-every` must be between 0.001 and 1e9 seconds, not " + Json.number(seconds));
    }
    Path path = Path.of(spec.get(Settings.OUT));
    RunFolder folder = spec.get(Settings.RESUME) ? resume(path, input) : create(path, input);
    return Optional.of(
        folder.withCheckpointInterval(Duration.ofMillis(Math.round(1000 * seconds))));
  }

  /** The time between checkpoints, 30 seconds unless set. */
  public RunFolder withCheckpointInterval(Duration interval) {
    return new RunFolder(path, source, saved, interval);
  }

  /** The seed of the solve to be resumed. */
  public OptionalLong savedSeed() {
    return saved == null
        ? OptionalLong.empty()
        : OptionalLong.of(saved.at("/settings/seed").asLong());
  }

  /** The spec with what was left open when the run began, decided as it was then. */
  public RunSpec asBegun(RunSpec spec) {
    if (saved == null) {
      return spec;
    }
    JsonNode settings = saved.settings();
    RunSpec pinned = spec.withDefault(Settings.SEED, settings.path("seed").asLong());
    if (spec.get(Settings.SPLIT) == org.qorral.pce.spec.Split.SHOTS) {
      pinned = pinned.withDefault(Settings.SHARES, settings.path("shares").asInt(1));
    }
    if (spec.get(Settings.METHOD) == Method.AUTO
        && settings.path("method").asText().equals(Method.TRAJECTORIES.label())) {
      pinned = pinned.with(Settings.METHOD, Method.TRAJECTORIES);
    }
    // In a folder without this key, all runs share the first one's classical start.
    if (!settings.has("classical-start")
        && !settings.path("warm-start").isEmpty()
        && spec.find(Settings.WARM_START).filter(Settings.CLASSICAL::equals).isPresent()) {
      pinned =
          pinned
              .without(Settings.WARM_START)
              .with(
                  Settings.WARM_SOLUTION,
                  settings.path("warm-start").valueStream().map(JsonNode::asInt).toList());
    }
    return pinned;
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
        path + " already holds a run; add `resume` to continue it, or choose another `out`");
  }

  Journal open(RunPlan plan, VqpuPool pool, PoolCircuit circuit) {
    ObjectNode document = Json.object().put("format", SavedRun.FORMAT);
    document.set("input", describe(source));
    document.set("settings", Documents.settings(plan));
    document.set("backend", Json.parse(circuit.toJson(), "the pool"));
    ObjectNode start = document.putObject("start").put("time", Instant.now().toString());
    start.put(
        "version",
        Objects.requireNonNullElse(
            RunFolder.class.getPackage().getImplementationVersion(), "unknown"));
    start
        .put("vqpus", pool.founders().size())
        .put("split", plan.get(Settings.SPLIT).name().toLowerCase(Locale.ROOT))
        .put("plan", plan.hash());
    start.set("kernels", Json.of(pool.kernels()));
    String text = Json.text(document);
    if (saved != null) {
      requireSame(saved, Json.parse(text, SavedRun.SETTINGS));
    }
    try {
      Files.createDirectories(path);
      FolderJournal journal = new FolderJournal(path, interval);
      if (saved == null) {
        if (SavedRun.isIn(path)) {
          journal.close();
          throw holdsARun(path);
        }
        AtomicFiles.replace(path.resolve(SavedRun.SETTINGS), text);
      }
      return journal;
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write to " + path + ": " + AtomicFiles.cause(e) + "; choose another `out`", e);
    }
  }

  private void requireSame(SavedRun before, JsonNode now) {
    List<String> changes = new ArrayList<>();
    if (before.isOtherInstance(source)) {
      changes.add(change("instance", before.at("/input/name"), now.at("/input/name")));
    }
    addChanges("", before.settings(), now.path("settings"), changes);
    if (!changes.isEmpty()) {
      throw new InvalidInputException(
          "cannot resume "
              + path
              + " with changes to "
              + String.join(", ", changes)
              + "; repeat the first command with `resume`, or choose another `out`");
    }
    if (!before.at("/start/kernels").equals(now.at("/start/kernels"))) {
      LOG.warn(
          "The run began on the kernels {} and goes on with {}, so it will not repeat bit for bit.",
          before.at("/start/kernels"),
          now.at("/start/kernels"));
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
    } else if (!before.equals(now) && !differInRounding(before, now)) {
      changes.add(change(name, before, now));
    }
  }

  /** A preset's powers and roots may differ in their last bit from one processor to another. */
  private static boolean differInRounding(JsonNode before, JsonNode now) {
    return before.isDouble()
        && now.isDouble()
        && Math.abs(before.asDouble() - now.asDouble()) <= 4 * Math.ulp(before.asDouble());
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
