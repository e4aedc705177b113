package org.qorral.study.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.io.Digests;
import org.qorral.circuit.io.Json;
import org.qorral.pce.run.Documents;

/** A study's cells, each with the name under which it is saved. */
public final class Agenda {
  private static final int MOST_CELLS = 100_000;

  record Entry(String id, Cell cell) {}

  private final Study study;
  private final List<Instance> instances;
  private final List<Entry> entries = new ArrayList<>();
  private final SortedSet<String> searches = new TreeSet<>();
  private final Flags given;

  /**
   * Refuses flags that suit no instance. A cell that only some instances cannot run fails later,
   * alone.
   */
  public Agenda(Study study, List<Instance> instances, Flags given, Lab lab) {
    this.study = study;
    this.instances = instances;
    this.given = given;
    Flags passed =
        given
            .without(study.settings().stream().map(Study.Setting::name).toList())
            .with("--seed", given.get("--seed", "1"));
    if (!passed.get("--seed", "").matches("-?\\d{1,15}")) {
      throw new InvalidInputException("--seed must be a whole number of up to 15 digits");
    }
    if (study.work() != Study.Work.TIME && !passed.has("--split")) {
      // The same results as the basis split, from a third of the simulations.
      passed = passed.with("--split", "population");
    }
    List<Cell> cells = new ArrayList<>();
    for (Instance instance : instances) {
      study
          .plan(Cell.of(instance, passed), given, lab)
          .limit(MOST_CELLS + 1L - cells.size())
          .forEach(cells::add);
      if (cells.size() > MOST_CELLS) {
        throw new InvalidInputException(
            "the study has more than " + MOST_CELLS + " cells; use fewer --runs or shorter lists");
      }
    }
    name(cells, lab);
  }

  /**
   * A name follows from what decides the result, so that a changed or larger study reuses what it
   * can.
   */
  private void name(List<Cell> cells, Lab lab) {
    Map<String, String> meanings = new HashMap<>();
    Map<String, InvalidInputException> refusals = new LinkedHashMap<>();
    Set<String> accepted = new HashSet<>();
    for (Cell cell : cells) {
      Flags unseeded = cell.flags().with("--seed", "0");
      String meaning =
          meanings.computeIfAbsent(
              cell.instance().fingerprint() + unseeded,
              key -> {
                try {
                  Trial trial = lab.prepare(cell.instance(), unseeded);
                  accepted.addAll(unseeded.arguments());
                  searches.add(search(trial));
                  return Documents.settings(
                          trial.model(), trial.settings(), trial.noise().map(NoiseModel::toJson))
                      + (study.work() == Study.Work.TIME
                          ? unseeded.toString()
                          : unseeded.get("--precision", "") + unseeded.get("--trajectories", ""));
                } catch (InvalidInputException e) {
                  unseeded.arguments().forEach(argument -> refusals.putIfAbsent(argument, e));
                  return unseeded.toString();
                }
              });
      String identity =
          String.join(
              " ",
              study.name(),
              cell.instance().fingerprint(),
              meaning,
              cell.labels().toString(),
              cell.flags().get("--seed", ""));
      entries.add(
          new Entry(
              Digests.sha256(identity.getBytes(StandardCharsets.UTF_8)).substring(0, 24), cell));
    }
    refusals.forEach(
        (argument, refusal) -> {
          if (!accepted.contains(argument)) {
            throw refusal;
          }
        });
  }

  private static String search(Trial trial) {
    Map<String, Object> settings = trial.settings().optimizer().settings();
    return settings.get("optimizer")
        + (settings.containsKey("generations")
            ? " with " + settings.get("generations") + " generations"
            : "");
  }

  Study study() {
    return study;
  }

  List<Entry> entries() {
    return entries;
  }

  /** The content of {@code study.json}. */
  ObjectNode toJson() {
    Flags shown = given.without(List.of("--family", "--wait-for"));
    String search =
        study.work() == Study.Work.SOLVE || study.work() == Study.Work.TIME
            ? "Optimiser: " + String.join(", ", searches) + ". "
            : "";
    ObjectNode json =
        Json.object()
            .put("study", study.name())
            .put(
                "settings",
                search + ("Command: qorral study " + study.name() + " " + shown).strip());
    instances.forEach(
        instance ->
            json.withObjectProperty("instances")
                .set(instance.fingerprint(), instance.description().toJson()));
    ArrayNode cells = json.putArray("cells");
    for (Entry entry : entries) {
      cells
          .addObject()
          .put("id", entry.id())
          .put("instance", entry.cell().instance().fingerprint())
          .put("flags", entry.cell().flags().toString())
          .set("labels", entry.cell().labels().toJson());
    }
    return json;
  }
}
