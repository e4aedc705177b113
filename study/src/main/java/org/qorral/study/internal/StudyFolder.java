package org.qorral.study.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.circuit.io.Json;
import org.qorral.slurm.Shell;
import org.qorral.study.Tally;
import org.qorral.study.internal.report.Report;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Table;

/**
 * A study on disk: its cells in {@code study.json}, and each one's rows or failure in {@code
 * cells/ID.json}. Every file is replaced at once, so any number of processes may share a folder.
 */
public final class StudyFolder {
  /** Raise this with any change to the files, and keep reading the older formats. */
  private static final int FORMAT = 2;

  private static final String INDEX = "study.json";

  /** A report, and how complete it is. */
  public record Summary(String study, Tally tally, Report report) {}

  private final Path path;

  public StudyFolder(Path path) {
    this.path = path;
  }

  public boolean holdsStudy() {
    return Files.exists(path.resolve(INDEX));
  }

  /** Takes a new or empty folder, or one of the same kind of study, whose cells all stay. */
  void begin(CellList cells) {
    if (holdsEarlierRun(cells) && index().get("format").asInt() == 1) {
      format1Cells(cells).forEach((id, rows) -> save(id, "rows", rows));
    }
    try {
      Files.createDirectories(path);
      AtomicFiles.replace(
          path.resolve(INDEX),
          Json.text(Json.object().put("format", FORMAT).setAll(cells.toJson())));
      Files.createDirectories(path.resolve("cells"));
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write to " + path + ": " + AtomicFiles.cause(e) + "; choose another `out`", e);
    }
  }

  /** Whether this kind of study has begun here. Refuses a folder that holds anything else. */
  private boolean holdsEarlierRun(CellList cells) {
    if (!Files.exists(path) || isUnused()) {
      return false;
    }
    String kind = holdsStudy() ? index().path("study").asText() : "";
    if (!kind.equals(cells.study().name())) {
      throw new InvalidInputException(
          path
              + (kind.isEmpty() ? " exists and holds no study" : " holds a " + kind + " study")
              + "; choose another `out`");
    }
    return true;
  }

  /**
   * Format 1 named a cell by its flags, and format 2 names it by its plan. These are the rows of
   * each finished cell that the old index lists, under its new name. The old files stay, so that a
   * stop halfway loses nothing.
   */
  private Map<String, JsonNode> format1Cells(CellList cells) {
    Map<String, JsonNode> adopted = new HashMap<>();
    for (JsonNode entry : index().path("cells")) {
      JsonNode rows = cell(entry.get("id").asText()).path("rows");
      if (rows.isArray()) {
        cells
            .idOf(
                entry.path("instance").asText(),
                Row.of(entry.path("labels")),
                Shell.words(entry.path("flags").asText()))
            .filter(id -> !isDone(id))
            .ifPresent(id -> adopted.putIfAbsent(id, rows));
      }
    }
    return adopted;
  }

  /** Another shard may be writing the index at this moment. */
  private boolean isUnused() {
    try (Stream<Path> entries = Files.list(path)) {
      return entries.allMatch(AtomicFiles::isDraft);
    } catch (IOException e) {
      return false;
    }
  }

  private JsonNode index() {
    JsonNode index = Json.read(path.resolve(INDEX));
    if (!index.path("format").isInt()
        || index.get("format").asInt() > FORMAT
        || !index
            .path("cells")
            .valueStream()
            .allMatch(cell -> cell.path("id").asText().matches("[0-9a-f]+"))) {
      throw new InvalidInputException(
          path.resolve(INDEX)
              + ": not a study in a format that this release reads; use the Qorral that wrote it");
    }
    return index;
  }

  private Path file(String id) {
    return path.resolve("cells").resolve(id + ".json");
  }

  /** A damaged cell counts as failed, and so is run again. */
  private JsonNode cell(String id) {
    try {
      return Files.exists(file(id)) ? Json.read(file(id)) : Json.object();
    } catch (InvalidInputException e) {
      return Json.object().put("error", e.getMessage());
    }
  }

  boolean isDone(String id) {
    return cell(id).path("rows").isArray();
  }

  /** How many cells of a shard are still to run. Nothing is written. */
  public long countOpen(CellList cells, Shard shard) {
    boolean isFormat1 = holdsEarlierRun(cells) && index().get("format").asInt() == 1;
    Set<String> adopted = isFormat1 ? format1Cells(cells).keySet() : Set.of();
    return cells.entries(shard).stream()
        .filter(entry -> !isDone(entry.id()) && !adopted.contains(entry.id()))
        .count();
  }

  void saveRows(String id, List<Row> rows) {
    save(id, "rows", Json.of(rows.stream().map(Row::toJson).toList()));
  }

  void saveFailure(String id, String cause) {
    save(id, "error", Json.of(cause));
  }

  private void save(String id, String key, JsonNode value) {
    try {
      AtomicFiles.replace(file(id), Json.text(Json.object().put("format", FORMAT).set(key, value)));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot save a cell in " + path + ": " + AtomicFiles.cause(e), e);
    }
  }

  /** Puts together the cells that are there. */
  public Summary summarise(List<Study> known) {
    JsonNode index = index();
    Study study =
        known.stream()
            .filter(one -> one.name().equals(index.path("study").asText()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        path.resolve(INDEX)
                            + ": this release has no study named "
                            + index.path("study")
                            + "; use the Qorral that wrote it"));
    List<Row> rows = new ArrayList<>();
    List<Row> failures = new ArrayList<>();
    int done = 0;
    for (JsonNode entry : index.path("cells")) {
      Row instance = Row.of(index.path("instances").path(entry.path("instance").asText()));
      JsonNode cell = cell(entry.get("id").asText());
      if (cell.path("rows").isArray()) {
        done++;
        cell.get("rows")
            .forEach(
                row -> rows.add(instance.with(Row.of(entry.path("labels"))).with(Row.of(row))));
      } else if (cell.has("error")) {
        failures.add(
            instance
                .only("instance")
                .with("flags", entry.path("flags").asText())
                .with("error", cell.get("error").asText()));
      }
    }
    Tally tally = new Tally(index.path("cells").size(), done, failures.size());
    Findings findings = new Findings();
    if (done < tally.cells()) {
      findings.say(
          "Incomplete: of "
              + tally.cells()
              + " cells, "
              + tally.failed()
              + " failed and "
              + (tally.cells() - done - tally.failed())
              + " have not run. Repeat the study's command to run them.");
    }
    if (!rows.isEmpty()) {
      study.analyse(new Table(rows), findings);
    }
    findings.list("failures", "The cells that failed.", new Table(failures));
    return new Summary(
        study.name(), tally, findings.report(study.question(), index.path("settings").asText()));
  }
}
