package org.qorral.benchmarks;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.qorral.client.Registry;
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
  private static final List<Integer> FEW = List.of(8, 16, 32);
  private static final List<Integer> MANY = List.of(64, 128, 256);
  private static final double STUDY_SECONDS = 4;
  private static final double SPELL_SECONDS = 3;
  private static final double WARM_UP_SECONDS = 5;
  private static final int GENERATIONS_OF_A_WHOLE_RUN = 25;
  private static final double TOLERANCE = 0.15;

  /** A study's two tables. */
  private record Forecast(List<CSVRecord> rows, CSVRecord model) {
    double rate(int vqpus) {
      return rows.stream()
          .filter(row -> row.get("basis").equals("projected") && number(row, "vqpus") == vqpus)
          .mapToDouble(row -> number(row, "evaluations_per_s"))
          .findFirst()
          .orElseThrow();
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
    String family = "predict-" + ProcessHandle.current().pid();
    System.out.println(
        "placement | k | runs | vQPUs | predicted, a second | measured | ratio | load of the stand-ins' core");
    try {
      Launcher.run(
          List.of("taskset", "-c", "0,1"),
          "raise",
          "--local",
          "-n",
          "2",
          "--cores",
          "1",
          "--family",
          family);
      try (VqpuPool real = VqpuPool.of(Registry.standard().get(family), RetryPolicy.DEFAULT)) {
        check.oneRun(4, real);
        check.oneRun(3, real);
        check.wholeRuns(real);
      }
    } finally {
      Registry.standard().find(family).ifPresent(Drop::run);
    }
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

  private void oneRun(int k, VqpuPool real) throws IOException {
    RunSpec spec = search(k, 1_000_000).with(Settings.PLACEMENT, Placement.COORDINATOR);
    List<Integer> counts = Stream.concat(FEW.stream(), MANY.stream()).toList();
    Forecast forecast = study(spec, Stream.concat(Stream.of(2), counts.stream()).toList());
    print(spec, "2 real", forecast.rate(2), steadyRate(spec, real, 2 * SPELL_SECONDS), Double.NaN);
    try (StandIns standIns = new StandIns(MANY.get(MANY.size() - 1), forecast.pace())) {
      try (VqpuPool all = standIns.pool()) {
        steadyRate(spec, all, WARM_UP_SECONDS);
      }
      for (int count : counts) {
        try (VqpuPool pool = standIns.pool(count)) {
          double cpu = standIns.cpuSeconds();
          double rate = steadyRate(spec, pool, SPELL_SECONDS);
          double load = (standIns.cpuSeconds() - cpu) / SPELL_SECONDS;
          print(spec, String.valueOf(count), forecast.rate(count), rate, load);
        }
      }
    }
  }

  /** Each job ends with a wave that is not full. */
  private void wholeRuns(VqpuPool real) throws IOException {
    RunSpec spec = search(4, GENERATIONS_OF_A_WHOLE_RUN).with(Settings.PLACEMENT, Placement.NODES);
    RunSpec five = spec.with(Settings.RUNS, 5);
    Forecast ofFive = study(five, List.of(2));
    seconds(five, real);
    print(
        five, "2 real", ofFive.rate(2), 5 * ofFive.evaluations() / seconds(five, real), Double.NaN);
    for (List<Integer> counts : List.of(FEW, MANY)) {
      int most = counts.get(counts.size() - 1);
      int runs = 9 * most / 4;
      RunSpec job = spec.with(Settings.RUNS, runs);
      Forecast forecast = study(job, counts);
      try (StandIns standIns = new StandIns(most, forecast.pace())) {
        try (VqpuPool all = standIns.pool()) {
          seconds(job.with(Settings.RUNS, most), all);
        }
        for (int count : counts) {
          try (VqpuPool pool = standIns.pool(count)) {
            double cpu = standIns.cpuSeconds();
            double seconds = seconds(job, pool);
            print(
                job,
                String.valueOf(count),
                forecast.rate(count),
                runs * forecast.evaluations() / seconds,
                (standIns.cpuSeconds() - cpu) / seconds);
          }
        }
      }
    }
  }

  private double seconds(RunSpec spec, VqpuPool pool) {
    long start = System.nanoTime();
    Solver.of(problem, spec).solve(pool);
    return 1e-9 * (double) (System.nanoTime() - start);
  }

  /** Evaluations a second in the second half of a spell, when the workers hold their members. */
  private double steadyRate(RunSpec spec, VqpuPool pool, double seconds) {
    double[] first = new double[2];
    double[] last = new double[2];
    Solver.of(problem, spec.with(Settings.TIME_LIMIT, seconds))
        .onProgress(
            at -> {
              double[] mark = at.seconds() < seconds / 2 ? first : last;
              mark[0] = at.seconds();
              mark[1] = (double) at.evaluations();
            })
        .solve(pool);
    return (last[1] - first[1]) / (last[0] - first[0]);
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
      Forecast forecast = new Forecast(table(folder, "results"), table(folder, "models").get(0));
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

  private void print(RunSpec spec, String vqpus, double predicted, double measured, double load) {
    points++;
    hits += Math.abs(predicted / measured - 1) <= TOLERANCE ? 1 : 0;
    System.out.printf(
        Locale.ROOT,
        "%s | %d | %d | %s | %.0f | %.0f | %.2f | %s%n",
        spec.get(Settings.PLACEMENT).name().toLowerCase(Locale.ROOT),
        spec.get(Settings.K),
        spec.get(Settings.RUNS),
        vqpus,
        predicted,
        measured,
        predicted / measured,
        Double.isNaN(load) ? "" : String.format(Locale.ROOT, "%.2f", load));
  }
}
