package org.qorral.study.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Digests;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.transpile.Transpiler;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.optimize.OptimizerType;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.run.Unused;
import org.qorral.pce.spec.Arguments;
import org.qorral.pce.spec.Placement;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.slurm.Shell;
import org.qorral.study.internal.table.Row;

/** A study's cells, each with the name under which it is saved. */
public final class CellList {
  private static final int MOST_CELLS = 100_000;

  record Entry(String id, Cell cell) {}

  private final Study study;
  private final List<Instance> instances;
  private final RunSpec given;
  private final Lab lab;
  private final List<Entry> entries = new ArrayList<>();

  /** The runs of one setting differ only in their seeds, so the last plan often serves again. */
  private @Nullable Cell lastCell;

  private @Nullable RunPlan lastPlan;
  private final SortedSet<String> searches = new TreeSet<>();
  private final Map<Setting<?>, String> reasonsUnused = new HashMap<>();
  private final Set<Setting<?>> used = new HashSet<>();

  /** A cell for each set of vQPUs whose workers do whole runs. */
  private final Map<RunSpec, Cell> onWorkers = new HashMap<>();

  /**
   * Refuses settings that suit no instance. A cell that only some instances cannot run fails later,
   * alone.
   *
   * @param given the study's own settings, and those that its cells start from
   */
  public CellList(Study study, List<Instance> instances, RunSpec given, Lab lab) {
    this.study = study;
    this.instances = instances;
    this.given = given;
    this.lab = lab;
    RunSpec base = given.without(study.settings()).withDefault(Settings.SEED, 1L);
    if (Math.abs((double) base.get(Settings.SEED)) >= 1e15) {
      throw new InvalidInputException("`seed` must be a whole number of up to 15 digits");
    }
    List<Cell> cells = new ArrayList<>();
    for (Instance instance : instances) {
      study
          .plan(new Cell(instance, Row.empty(), base), given, lab)
          .limit(MOST_CELLS + 1L - cells.size())
          .forEach(cells::add);
      if (cells.size() > MOST_CELLS) {
        throw new InvalidInputException(
            "the study has more than " + MOST_CELLS + " cells; use fewer `runs` or shorter lists");
      }
    }
    lab.expect(cells.size());
    add(cells);
  }

  private void add(List<Cell> cells) {
    Map<String, InvalidInputException> refusals = new LinkedHashMap<>();
    Set<String> accepted = new HashSet<>();
    for (Cell cell : cells) {
      List<String> choices = Arguments.of(cell.spec().without(Settings.SEED));
      try {
        RunPlan plan = planOf(cell);
        entries.add(new Entry(idOf(cell, plan.hash(cell.instance().fingerprint())), cell));
        accepted.addAll(choices);
        note(cell, plan);
      } catch (InvalidInputException e) {
        entries.add(
            new Entry(idOf(cell, digest(cell.instance().fingerprint() + cell.spec())), cell));
        choices.forEach(choice -> refusals.putIfAbsent(choice, e));
      }
    }
    refusals.forEach(
        (choice, refusal) -> {
          if (!accepted.contains(choice)) {
            throw refusal;
          }
        });
  }

  private RunPlan planOf(Cell cell) {
    Cell unseeded = new Cell(cell.instance(), Row.empty(), cell.spec().with(Settings.SEED, 0L));
    if (lastPlan == null
        || lastCell == null
        || !lastCell.instance().equals(cell.instance())
        || !lastCell.spec().equals(unseeded.spec())) {
      Trial trial = lab.prepare(unseeded);
      if (cell.spec().changes(Settings.LAYOUT) && trial.noise().isPresent()) {
        // A layout that does not fit the device would else fail in every cell.
        Transpiler.transpile(
            trial.model().circuit(), trial.noise().get().device(), trial.plan().options());
      }
      lastPlan = trial.plan();
      lastCell = unseeded;
    }
    return lastPlan.withSeed(cell.spec().get(Settings.SEED));
  }

  /**
   * A solve's rows follow from its plan alone. Other work depends on its labels, or its vQPUs too.
   */
  private String idOf(Cell cell, String planHash) {
    String rest =
        switch (study.work()) {
          case SOLVE -> "";
          case TRANSPILE, EVALUATE -> cell.labels().toString();
          case TIME ->
              cell.labels()
                  + cell.spec()
                      .completed(
                          Settings.join(
                              List.of(List.of(Settings.SPLIT), Settings.POOL, Settings.KERNEL)))
                      .toString();
        };
    return rest.isEmpty() ? planHash : digest(planHash + rest);
  }

  private static String digest(String text) {
    return Digests.sha256(text.getBytes(StandardCharsets.UTF_8)).substring(0, 24);
  }

  /** Today's name of a cell that an earlier release listed, unless it no longer resolves. */
  Optional<String> idOf(String fingerprint, Row labels, List<String> arguments) {
    try {
      return instances.stream()
          .filter(instance -> instance.fingerprint().equals(fingerprint))
          .findFirst()
          .map(instance -> new Cell(instance, labels, Arguments.parse(arguments, Settings.all())))
          .map(cell -> idOf(cell, planOf(cell).hash(fingerprint)));
    } catch (InvalidInputException | NoVqpuException e) {
      return Optional.empty();
    }
  }

  private void note(Cell cell, RunPlan plan) {
    Unused unused = plan.unused();
    for (Setting<?> setting : cell.spec().given()) {
      // A study's own setting reaches a cell under the same name.
      Setting<?> own =
          study.settings().stream()
              .filter(one -> one.name().equals(setting.name()))
              .findFirst()
              .orElse(setting);
      if (!own.equals(setting) || cell.spec().find(setting).equals(given.find(setting))) {
        unused
            .reason(setting)
            .ifPresentOrElse(reason -> reasonsUnused.put(own, reason), () -> used.add(own));
      }
    }
    if (study.work().optimises()) {
      if (plan.get(Settings.PLACEMENT) == Placement.NODES) {
        onWorkers.putIfAbsent(cell.spec().only(Settings.vqpus()), cell);
      }
      OptimizerType type = plan.optimizer();
      searches.add(
          type.name()
              + (type.stepsName().equals("generations")
                  ? " with " + plan.get(Settings.STEPS) + " generations"
                  : ""));
    }
  }

  /** The settings that were given, but have an effect in no cell. */
  public Unused unused() {
    Unused unused =
        new Unused(given)
            .when(
                !study.work().optimises(),
                "in a study that computes no loss",
                Settings.ALPHA,
                Settings.BETA,
                Settings.PENALTIES);
    unused.when(!study.work().optimises(), "in a study without runs", Settings.PLACEMENT);
    study.noteUnused(given, unused);
    for (Setting<?> setting : given.given()) {
      boolean concernsCells =
          reasonsUnused.containsKey(setting) || !study.settings().contains(setting);
      unused.when(
          concernsCells && !used.contains(setting) && !setting.equals(Settings.SEED),
          reasonsUnused.getOrDefault(setting, "in any cell of this study"),
          setting);
    }
    return unused;
  }

  /** How many runs the workers of a family can do at once; 0 if none does any. */
  public int runsOnFamilies() {
    return onWorkers.values().stream()
        .filter(cell -> cell.spec().has(Settings.FAMILY))
        .map(cell -> lab.prepare(cell).pool())
        .distinct()
        .mapToInt(VqpuPool::workerThreads)
        .sum();
  }

  Study study() {
    return study;
  }

  /**
   * A shard's entries. They are mixed, so that shards are even and the cells so far tell the time
   * left.
   */
  List<Entry> entries(Shard shard) {
    List<Entry> mixed = new ArrayList<>(entries);
    Collections.shuffle(mixed, new Random(0));
    return IntStream.range(0, mixed.size())
        .filter(i -> i % shard.count() == shard.index())
        .mapToObj(mixed::get)
        .toList();
  }

  public List<Cell> cells() {
    return entries.stream().map(Entry::cell).toList();
  }

  /** The content of {@code study.json}. */
  public ObjectNode toJson() {
    String shown = Shell.line(Arguments.of(given.without(Settings.FAMILY, Settings.WAIT_FOR)));
    String search = searches.isEmpty() ? "" : "Optimiser: " + String.join(", ", searches) + ". ";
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
          .put("flags", Shell.line(Arguments.of(entry.cell().spec())))
          .set("labels", entry.cell().labels().toJson());
    }
    return json;
  }
}
