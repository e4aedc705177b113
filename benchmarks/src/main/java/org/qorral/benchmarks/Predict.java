package org.qorral.benchmarks;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.qorral.client.Registry;
import org.qorral.coordinator.Progress;
import org.qorral.coordinator.RetryPolicy;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.optimize.de.DifferentialEvolutionType;
import org.qorral.pce.spec.Placement;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.slurm.Drop;
import org.qorral.study.FolderReport;
import org.qorral.study.StudyJob;

/**
 * The projections of {@code study runtime} beside real families: two vQPU processes, and stand-ins
 * that sleep for the time and with the spread that the study measured. The study sees embedded
 * vQPUs only. Run it on the first core alone.
 */
final class Predict {
  private static final List<Integer> COUNTS = List.of(2, 8, 16, 32, 64, 128, 256);
  private static final int REAL = 2;
  private static final double STUDY_SECONDS = 3;
  private static final double SETTLING_SECONDS = 1;
  private static final double SPELL_SECONDS = 1.5;

  /** A long run has its code compiled, which these JVMs need many messages for. */
  private static final double WARM_UP_SECONDS = 15;

  private static final int GENERATIONS_OF_A_WHOLE_RUN = 20;
  private static final double TOLERANCE = 0.15;

  /** A job, and the two tables of its study. */
  private record Forecast(
      RunSpec job, List<Integer> counts, List<CSVRecord> rows, CSVRecord model) {
    double rate(int vqpus) {
      return rows.stream()
          .filter(row -> row.get("basis").equals("projected") && number(row, "vqpus") == vqpus)
          .mapToDouble(row -> number(row, "evaluations_per_s"))
          .findFirst()
          .orElseThrow();
    }

    boolean isOnNodes() {
      return job.get(Settings.PLACEMENT) == Placement.NODES;
    }

    double evaluations() {
      return number(rows.get(0), "evaluations");
    }

    StandIn.Pace pace() {
      double compute = number(model, "compute_s");
      return new StandIn.Pace(
          compute,
          true,
          evaluations() * (compute + number(model, "serial_s") + number(model, "loss_s")),
          number(model, "spread"));
    }
  }

  private final String graph;
  private final Problem problem;
  private int points;
  private int hits;

  private Predict(String graph) {
    this.graph = graph;
    problem = ProblemFiles.read(Path.of(graph), ReadOptions.defaults()).problem();
  }

  /** Takes the path of a graph, QOPTLib's MaxCut_300 for the figures. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Predict check = new Predict(args[0]);
    RunSpec light = search(4, 1_000_000).with(Settings.PLACEMENT, Placement.COORDINATOR);
    RunSpec whole = search(4, GENERATIONS_OF_A_WHOLE_RUN).with(Settings.PLACEMENT, Placement.NODES);
    // Each job of whole runs ends with a wave that is not full.
    List<Forecast> forecasts =
        List.of(
            check.study(light.with(Settings.K, 2), COUNTS),
            check.study(light, COUNTS),
            check.study(whole.with(Settings.RUNS, 5), COUNTS.subList(0, 1)),
            check.study(whole.with(Settings.RUNS, 76), COUNTS.subList(1, 4)),
            check.study(whole.with(Settings.RUNS, 600), COUNTS.subList(4, 7)));
    System.out.println(
        "placement | k | runs | vQPUs | predicted, a second | measured | ratio | load of the stand-ins' core");
    check.onStandIns(forecasts, light);
    check.onRealVqpus(forecasts, light);
    System.out.printf(
        Locale.ROOT, "%d of %d are within %.0f%%.%n", check.hits, check.points, 100 * TOLERANCE);
  }

  private static RunSpec search(int k, int generations) {
    return RunSpec.builder()
        .seed(1)
        .k(k)
        .steps(generations)
        .set(DifferentialEvolutionType.TOL, 0.0)
        .set(DifferentialEvolutionType.POLISH, false)
        .build();
  }

  private void onStandIns(List<Forecast> forecasts, RunSpec light) throws IOException {
    try (StandIns standIns =
        new StandIns(COUNTS.get(COUNTS.size() - 1), new StandIn.Pace(1e-3, false, 0))) {
      try (VqpuPool pool = standIns.pool(64)) {
        steadyRate(light, pool, WARM_UP_SECONDS, 0);
        rate(forecasts.get(forecasts.size() - 1), pool);
      }
      for (int count : COUNTS.subList(1, COUNTS.size())) {
        try (VqpuPool pool = standIns.pool(count)) {
          for (Forecast forecast : having(count, forecasts)) {
            standIns.setPace(forecast.pace());
            long start = System.nanoTime();
            double cpu = standIns.cpuSeconds();
            double rate = rate(forecast, pool);
            double load = (standIns.cpuSeconds() - cpu) / secondsSince(start);
            print(forecast, count, rate, String.format(Locale.ROOT, "%.2f", load));
          }
        }
      }
    }
  }

  private void onRealVqpus(List<Forecast> forecasts, RunSpec light)
      throws IOException, InterruptedException {
    String family = "predict-" + ProcessHandle.current().pid();
    try {
      Launcher.run(
          List.of("taskset", "-c", "0,1"),
          "raise",
          "--local",
          "-n",
          String.valueOf(REAL),
          "--cores",
          "1",
          "--family",
          family);
      try (VqpuPool pool = VqpuPool.of(Registry.standard().get(family), RetryPolicy.DEFAULT)) {
        steadyRate(light, pool, WARM_UP_SECONDS / 2, 0);
        for (Forecast forecast : having(REAL, forecasts)) {
          if (forecast.isOnNodes()) {
            rate(forecast, pool); // The workers have yet to compile the optimiser.
          }
          print(forecast, REAL, rate(forecast, pool), "real vQPUs");
        }
      }
    } finally {
      Registry.standard().find(family).ifPresent(Drop::run);
    }
  }

  private static List<Forecast> having(int count, List<Forecast> forecasts) {
    return forecasts.stream().filter(forecast -> forecast.counts().contains(count)).toList();
  }

  /** Evaluations a second: of a whole job on nodes, or of one run once it is under way. */
  private double rate(Forecast forecast, VqpuPool pool) {
    if (!forecast.isOnNodes()) {
      return steadyRate(forecast.job(), pool, SETTLING_SECONDS, SPELL_SECONDS);
    }
    long start = System.nanoTime();
    int runs = Solver.of(problem, forecast.job()).solve(pool).runs().size();
    return runs * forecast.evaluations() / secondsSince(start);
  }

  private static double secondsSince(long nanos) {
    return 1e-9 * (double) (System.nanoTime() - nanos);
  }

  /** It waits so long after the first generation, until all workers hold their members. */
  private double steadyRate(RunSpec spec, VqpuPool pool, double settling, double seconds) {
    List<Progress> spell = new ArrayList<>();
    double[] from = {Double.POSITIVE_INFINITY};
    Solver solver = Solver.of(problem, spec);
    solver.onProgress(
        at -> {
          from[0] = Math.min(from[0], at.seconds() + settling);
          if (at.seconds() >= from[0]) {
            spell.add(at);
            if (at.seconds() > spell.get(0).seconds() + seconds) {
              solver.stop();
            }
          }
        });
    try {
      solver.solve(pool);
      throw new IllegalStateException("the run ended before it was timed");
    } catch (CancellationException e) {
      Progress first = spell.get(0);
      Progress last = spell.get(spell.size() - 1);
      return (double) (last.evaluations() - first.evaluations())
          / (last.seconds() - first.seconds());
    }
  }

  /** Runs the study as a user would. On one core, it projects every count. */
  private Forecast study(RunSpec job, List<Integer> counts) throws IOException {
    StudyJob.Kind kind =
        StudyJob.kinds().stream()
            .filter(one -> one.name().equals("runtime"))
            .findFirst()
            .orElseThrow();
    Path folder = Files.createTempDirectory("qorral-predict");
    RunSpec spec =
        job.without(Settings.K, Settings.RUNS)
            .with(StudyJob.FILES, List.of(graph))
            .with(StudyJob.OUT, folder.toString());
    spec = with(spec, kind.setting("k"), job.get(Settings.K));
    spec = with(spec, kind.setting("runs"), job.get(Settings.RUNS));
    spec = with(spec, kind.setting("shots"), "exact");
    spec = with(spec, kind.setting("seconds"), STUDY_SECONDS);
    spec =
        with(
            spec,
            kind.setting("vqpus"),
            counts.stream().map(String::valueOf).collect(Collectors.joining(",")));
    try (StudyJob study = new StudyJob("runtime", spec, Registry.standard())) {
      study.run((ended, of, left) -> {});
      FolderReport.write(folder);
      Forecast forecast =
          new Forecast(job, counts, table(folder, "results"), table(folder, "models").get(0));
      System.out.printf(
          Locale.ROOT,
          "The study measured %.1f µs on a vQPU and %.2f µs on the coordinator for an evaluation, with a spread of %.1f%%.%n",
          1e6 * number(forecast.model(), "compute_s"),
          1e6 * number(forecast.model(), "serial_s"),
          100 * number(forecast.model(), "spread"));
      return forecast;
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static <T> RunSpec with(RunSpec spec, Setting<T> setting, Object value) {
    return spec.with(setting, setting.parse(value.toString()));
  }

  private static List<CSVRecord> table(Path folder, String name) throws IOException {
    try (Reader reader = Files.newBufferedReader(folder.resolve(name + ".csv"))) {
      return CSVFormat.DEFAULT.builder().setHeader().get().parse(reader).getRecords();
    }
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private void print(Forecast forecast, int vqpus, double measured, String load) {
    RunSpec spec = forecast.job();
    double predicted = forecast.rate(vqpus);
    points++;
    hits += Math.abs(predicted / measured - 1) <= TOLERANCE ? 1 : 0;
    System.out.printf(
        Locale.ROOT,
        "%s | %d | %d | %d | %.0f | %.0f | %.2f | %s%n",
        spec.get(Settings.PLACEMENT).name().toLowerCase(Locale.ROOT),
        spec.get(Settings.K),
        spec.get(Settings.RUNS),
        vqpus,
        predicted,
        measured,
        predicted / measured,
        load);
  }
}
