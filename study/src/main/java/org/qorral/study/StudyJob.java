package org.qorral.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.client.Registry;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.run.Unused;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.study.internal.CellList;
import org.qorral.study.internal.Instance;
import org.qorral.study.internal.Lab;
import org.qorral.study.internal.References;
import org.qorral.study.internal.Shard;
import org.qorral.study.internal.Study;
import org.qorral.study.internal.StudyFolder;
import org.qorral.study.internal.StudyRunner;
import org.qorral.study.internal.studies.Studies;

/** One of the paper's experiments on some instances, as {@code qorral study} runs it. */
public final class StudyJob implements AutoCloseable {
  /** A study, with every setting that it takes. */
  public record Kind(String name, String question, List<Setting<?>> settings) {
    public Kind {
      settings = List.copyOf(settings);
    }

    /** Finds a setting by name, as a study may take a list where a solve takes one value. */
    public Setting<?> setting(String name) {
      return settings.stream()
          .filter(setting -> setting.names().contains(name))
          .findFirst()
          .orElseThrow(() -> new InvalidInputException("this study has no setting '" + name + "'"));
    }
  }

  public static final Setting<List<String>> FILES =
      Setting.of("files", String.class, "", "")
          .withPaths(text -> true)
          .list("FILES", "The instances.");
  public static final Setting<String> OUT =
      Settings.OUT.withHelp(
          "DIR",
          "The study's folder. Cells that are in it are not run again. Default: study-NAME.");
  public static final Setting<String> REFERENCE =
      Setting.of(
              "reference",
              String.class,
              "FILE|VALUE",
              "Your own reference values: a CSV file of names and values, or one number.")
          .withPaths(text -> !text.matches("-?[\\d.]+"));
  public static final Setting<Integer> PARALLEL =
      Settings.count(
          "parallel",
          1024,
          "Cells at a time. Default: the cores, or the threads of the workers; 1 with a time limit, and always when timing.");
  public static final Setting<String> SHARD =
      Setting.of(
          "shard",
          String.class,
          "I/N",
          "Run every Nth cell from number I, counted from 0, and leave the report to 'qorral report'.");

  private static final List<Setting<?>> OWN =
      Settings.join(List.of(List.of(FILES, OUT, REFERENCE, PARALLEL, SHARD), Settings.INPUT));

  /** Each has a thread here, which waits. */
  private static final int MOST_CELLS_AT_ONCE = 4096;

  private final Path folder;
  private final Shard shard;
  private final int parallel;
  private final Lab lab;
  private final CellList cells;
  private final StudyRunner runner;

  /**
   * Reads the instances and lists the cells. Nothing runs or is written yet.
   *
   * @param spec has settings of the {@link Kind} of that name
   */
  public StudyJob(String name, RunSpec spec, Registry registry) {
    Study study =
        Studies.named(name)
            .orElseThrow(() -> new InvalidInputException("there is no study '" + name + "'"));
    Set<Setting<?>> foreign = spec.without(kind(study).settings()).given();
    if (!foreign.isEmpty()) {
      throw new InvalidInputException(
          "this study does not take " + foreign + "; take the settings from its Kind");
    }
    folder = Path.of(spec.find(OUT).orElse("study-" + name));
    shard = spec.find(SHARD).map(Shard::parse).orElse(Shard.ALL);
    int asked = parallel(study, spec);
    List<Instance> instances = instances(spec);
    lab = new Lab(registry, study.work());
    try {
      cells = new CellList(study, instances, spec.without(OWN), lab);
    } catch (RuntimeException e) {
      lab.close();
      throw e;
    }
    // A few more cells than workers are under way, so that no worker waits for the next plan.
    int onFamilies =
        study.work() == Study.Work.SOLVE && !spec.has(PARALLEL) ? cells.runsOnFamilies() : 0;
    parallel =
        onFamilies == 0 ? asked : Math.min(MOST_CELLS_AT_ONCE, onFamilies + 2 + onFamilies / 8);
    cells.unused().warn();
    new Unused(spec)
        .when(study.work() != Study.Work.SOLVE, "in a study that compares no solutions", REFERENCE)
        .warn();
    runner = new StudyRunner(cells, lab, new StudyFolder(folder));
  }

  public static List<Kind> kinds() {
    return Studies.all().stream().map(StudyJob::kind).toList();
  }

  private static Kind kind(Study study) {
    return new Kind(
        study.name(),
        study.question(),
        Settings.join(
            List.of(OWN, study.settings(), study.work().settings(), List.of(Settings.PLACEMENT))));
  }

  private static List<Instance> instances(RunSpec spec) {
    List<ProblemFile> inputs =
        spec.find(FILES).orElse(List.of()).stream()
            .map(file -> Inputs.problem(spec.with(Settings.FILE, file)))
            .toList();
    if (inputs.isEmpty()) {
      throw new InvalidInputException("a study needs at least one instance; name its file");
    }
    List<String> names = inputs.stream().map(ProblemFile::name).toList();
    return Instance.of(
        inputs,
        spec.find(REFERENCE)
            .map(given -> References.with(given, names))
            .orElseGet(References::builtIn));
  }

  private static int parallel(Study study, RunSpec spec) {
    boolean times = study.work() == Study.Work.TIME;
    if (times && spec.find(PARALLEL).orElse(1) > 1) {
      throw new InvalidInputException("`parallel` must be 1 in a study that measures time");
    }
    int usual =
        Math.max(spec.has(Settings.FAMILY) ? 8 : 1, Runtime.getRuntime().availableProcessors());
    return spec.find(PARALLEL).orElse(times || spec.has(Settings.TIME_LIMIT) ? 1 : usual);
  }

  public Path folder() {
    return folder;
  }

  /** The plan of every cell, in the order of the study's tables. */
  public List<RunPlan> plans() {
    return cells.cells().stream().map(cell -> lab.prepare(cell).plan()).toList();
  }

  /**
   * What {@link #run} would do: the content of {@code study.json}, with the folder and the work
   * that is left.
   */
  public String toJson() {
    ObjectNode json = cells.toJson().put("folder", folder.toString()).put("parallel", parallel);
    return Json.text(json.put("to_run", new StudyFolder(folder).countOpen(cells, shard)));
  }

  /** Runs the cells of its shard that the folder does not have yet. */
  public Tally run(StudyListener listener) {
    return runner.run(shard, parallel, listener);
  }

  /** From any thread: makes {@link #run} give up, and throw {@link CancellationException}. */
  public void stop() {
    runner.stop();
  }

  @Override
  public void close() {
    lab.close();
  }
}
