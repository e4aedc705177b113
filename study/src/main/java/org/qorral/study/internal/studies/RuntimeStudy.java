package org.qorral.study.internal.studies;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.pce.spec.Placement;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.pce.spec.Split;
import org.qorral.study.internal.Cell;
import org.qorral.study.internal.Findings;
import org.qorral.study.internal.Lab;
import org.qorral.study.internal.Study;
import org.qorral.study.internal.Trial;
import org.qorral.study.internal.chart.Figure;
import org.qorral.study.internal.chart.Point;
import org.qorral.study.internal.chart.Scale;
import org.qorral.study.internal.chart.Series;
import org.qorral.study.internal.table.Cells;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Table;

/** Predicts a solve's time and memory from a few seconds of it. */
final class RuntimeStudy implements Study {
  private static final Setting<List<Integer>> ORDERS = Studies.orders(List.of(), "that of solve");
  private static final Setting<List<String>> SHOTS =
      Setting.of("shots", String.class, "", "")
          .list(
              "LIST",
              "Numbers of shots, or exact. Without this and a device: exact, 1000 shots, and 1000 on sherbrooke.")
          .withDefault(List.of("exact"));
  private static final Setting<List<String>> DEVICES =
      Settings.DEVICE
          .list("LIST", "none, sherbrooke or calibration files.")
          .withDefault(List.of("none"));
  private static final Setting<List<Integer>> VQPUS =
      Settings.VQPUS
          .list(
              "LIST",
              "Numbers of vQPUs. Those that do not fit this machine are projected. Default: that of solve, and projections.")
          .withDefault(List.of(3));
  private static final Setting<List<Integer>> THREADS =
      Settings.THREADS.list("LIST", "Cores per vQPU.").withDefault(List.of(1));
  private static final Setting<Integer> RUNS =
      Studies.runs(1).withHelp("N", "The runs of the job that is predicted. Default: 1.");
  private static final Setting<Double> SECONDS =
      Studies.seconds(8, "How long each setting is measured.");

  /** A number of vQPUs, and the cores of each. */
  private record Layout(int vqpus, int threads) {
    static Layout parse(String text) {
      String[] sizes = text.split("x", -1);
      return new Layout(Integer.parseInt(sizes[0]), Integer.parseInt(sizes[1]));
    }
  }

  /** Some runs, each of so many evaluations. */
  private record Job(RunModel model, int runs, double evaluations) {
    double seconds(Placement placement, int vqpus, int threads) {
      return placement == Placement.NODES
          ? model.secondsOnNodes(runs, evaluations, vqpus, threads)
          : model.secondsInTurns(runs, evaluations, vqpus, threads);
    }

    /** The placement that is quickest on as many vQPUs as it can use. */
    Row advice(List<Placement> placements, int threads) {
      Row best = Row.empty();
      double least = Double.POSITIVE_INFINITY;
      for (Placement placement : placements) {
        IntToDoubleFunction seconds = vqpus -> seconds(placement, vqpus, threads);
        int vqpus = RunModel.worthwhile(seconds);
        if (seconds.applyAsDouble(vqpus) < least) {
          least = seconds.applyAsDouble(vqpus);
          best =
              Row.empty()
                  .with("usable_vqpus", vqpus)
                  .with("usable_threads", threads)
                  .with("usable_placement", Studies.name(placement));
        }
      }
      return best;
    }
  }

  /** A few seconds cannot show how a shared machine's speed drifts. */
  private static final double LEAST_SPREAD = 0.2;

  private static final double JVM_MEBIBYTES = 250;

  /** IBM Sherbrooke's default pause between shots. */
  private static final double REPETITION_DELAY_SECONDS = 250e-6;

  private final Map<Boolean, Double> coldStarts = new HashMap<>();

  @Override
  public String name() {
    return "runtime";
  }

  @Override
  public String question() {
    return "How long will my run take?";
  }

  @Override
  public Work work() {
    return Work.TIME;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(ORDERS, SHOTS, DEVICES, VQPUS, THREADS, RUNS, SECONDS);
  }

  @Override
  public Stream<Cell> plan(Cell base, RunSpec given, Lab lab) {
    boolean chosen = given.has(VQPUS) || given.has(THREADS);
    List<Layout> layouts =
        chosen
            ? given.get(VQPUS).stream()
                .flatMap(
                    vqpus -> given.get(THREADS).stream().map(threads -> new Layout(vqpus, threads)))
                .distinct()
                .toList()
            : Stream.of(3, 6, 12, 24).map(vqpus -> new Layout(vqpus, 2)).toList();
    Predicate<Layout> fitsHere =
        layout ->
            chosen
                && !given.has(Settings.FAMILY)
                && layout.vqpus() * layout.threads() <= Runtime.getRuntime().availableProcessors();
    String projected =
        layouts.stream()
            .filter(fitsHere.negate())
            .map(layout -> layout.vqpus() + "x" + layout.threads())
            .collect(Collectors.joining(" "));
    return measurements(base, given)
        .flatMap(cell -> cell.each(Settings.K, given.get(ORDERS)))
        .map(cell -> cell.label("measured_s", given.get(SECONDS)))
        .map(cell -> given.get(RUNS) == 1 ? cell : cell.label("runs", given.get(RUNS)))
        .map(Studies::placed)
        .flatMap(
            cell ->
                Stream.concat(
                    layouts.stream()
                        .filter(fitsHere)
                        .map(
                            layout ->
                                cell.with(Settings.VQPUS, layout.vqpus())
                                    .with(Settings.THREADS, layout.threads())),
                    projected.isEmpty()
                        ? Stream.empty()
                        : Stream.of(cell.label("projections", projected))));
  }

  /**
   * Each keeps the preset's own choices for it, since a row predicts the solve with its settings.
   */
  private static Stream<Cell> measurements(Cell base, RunSpec given) {
    if (!given.has(SHOTS) && !given.has(DEVICES)) {
      Cell sampled = base.with(Settings.SHOTS, 1000L);
      return Stream.of(
          base.ideal().exact(), sampled.ideal(), sampled.with(Settings.DEVICE, "sherbrooke"));
    }
    return given.get(DEVICES).stream()
        .map(String::strip)
        .distinct()
        .map(device -> device.equals("none") ? base.ideal() : base.with(Settings.DEVICE, device))
        .flatMap(
            cell ->
                given.get(SHOTS).stream()
                    .map(String::strip)
                    .distinct()
                    .map(
                        shots ->
                            shots.equals("exact")
                                ? cell.exact()
                                : cell.with(Settings.SHOTS, Settings.SHOTS.parse(shots))));
  }

  @Override
  public List<Row> measure(Cell cell, Trial trial) {
    List<MemoryPoolMXBean> heaps =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    double uptime = 1e-3 * (double) ManagementFactory.getRuntimeMXBean().getUptime();
    System.gc();
    heaps.forEach(MemoryPoolMXBean::resetPeakUsage);
    Throughput pace = Throughput.settled(trial, cell.labels().number("measured_s"));
    double mebibytes =
        JVM_MEBIBYTES
            + 1.5
                * heaps.stream().mapToDouble(pool -> (double) pool.getPeakUsage().getUsed()).sum()
                / (1 << 20);
    // Only the first cell of its kind meets a cold JVM, as every solve will.
    double boot = coldStarts.isEmpty() ? Math.min(uptime, 2) : 1;
    double startup =
        Math.max(
            pace.lagSeconds(),
            coldStarts.computeIfAbsent(
                trial.noise().isPresent(), noisy -> boot + pace.lagSeconds()));

    PoolCircuit circuit = trial.load();
    double alone = Throughput.leastSecondsFor(circuit, trial.randomAngles(1));
    int runs = cell.labels().text("runs").isEmpty() ? 1 : (int) cell.labels().number("runs");
    double whole = trial.plan().budget().evaluations();
    double limit = trial.plan().secondsPerRun();
    double evaluations = Math.min(whole, limit * pace.rate() / runs);
    long shots = trial.plan().shots();
    Row common =
        trial
            .circuit()
            .with("shots", shots == 0 ? "exact" : String.valueOf(shots))
            .with("device", trial.noise().map(noise -> noise.device().name()).orElse("none"))
            .with("method", circuit.compilation().method().label())
            .with("runs", runs)
            .with("evaluations", evaluations)
            .with("paper_formula_s", runs * evaluations * alone)
            .with(onQpu(trial, runs * evaluations));
    BiFunction<Placement, Double, Row> times =
        (placement, seconds) ->
            common
                .with("placement", Studies.name(placement))
                .with("evaluations_per_s", runs * whole / seconds)
                .with(
                    forecast(
                        startup + Math.min(limit, seconds),
                        Math.max(LEAST_SPREAD, pace.spread()),
                        mebibytes));
    RunModel model = Calibration.of(cell, trial, pace);
    Job job = new Job(model, runs, whole);
    List<Placement> placements = placements(cell, runs);
    Layout own = new Layout(trial.pool().founders().size(), Calibration.threads(trial));
    List<Layout> projected =
        Stream.of(cell.labels().text("projections").split(" ", -1))
            .filter(text -> !text.isEmpty())
            .map(Layout::parse)
            .toList();
    List<Row> rows = new ArrayList<>();
    rows.add(
        times
            .apply(Placement.COORDINATOR, runs * whole / pace.rate())
            .with("basis", "measured")
            .with("vqpus", own.vqpus())
            .with("cores", trial.cluster().cores())
            .with(model.toRow())
            .with(
                job.advice(
                    placements, projected.isEmpty() ? own.threads() : projected.get(0).threads())));
    for (Placement placement : placements) {
      boolean needsOwn = placement == Placement.NODES && projected.isEmpty();
      for (Layout layout : needsOwn ? List.of(own) : projected) {
        rows.add(
            times
                .apply(placement, job.seconds(placement, layout.vqpus(), layout.threads()))
                .with("basis", "projected")
                .with("vqpus", layout.vqpus())
                .with("cores", layout.vqpus() * layout.threads()));
      }
    }
    return rows;
  }

  /** The one that was asked for, or else each that a solve might choose. */
  private static List<Placement> placements(Cell cell, int runs) {
    if (cell.spec().changes(Settings.PLACEMENT)) {
      return List.of(cell.spec().get(Settings.PLACEMENT));
    }
    return runs == 1 || cell.spec().get(Settings.SPLIT) == Split.BASIS
        ? List.of(Placement.COORDINATOR)
        : List.of(Placement.COORDINATOR, Placement.NODES);
  }

  private static Row onQpu(Trial trial, double evaluations) {
    double shots = evaluations * (double) trial.plan().shots();
    if (shots == 0) {
      return Row.empty();
    }
    JsonNode bases =
        DepthStudy.transpile(
                trial, trial.noise().map(NoiseModel::device).orElseGet(Device::sherbrooke))
            .get("bases");
    double seconds =
        shots
            * 1e-9
            * bases.valueStream().mapToDouble(basis -> basis.get("duration_ns").asDouble()).sum();
    return Row.empty()
        .with("qpu_s", seconds)
        .with("qpu_with_delay_s", seconds + shots * bases.size() * REPETITION_DELAY_SECONDS);
  }

  private static Row forecast(double seconds, double spread, double mebibytes) {
    double high = seconds * (1 + spread);
    long minutes = 1 + (long) Math.ceil(1.25 * high / 60);
    return Row.empty()
        .with("seconds", seconds)
        .with("low_s", seconds / (1 + spread))
        .with("high_s", high)
        .with(
            "request",
            String.format(
                Locale.ROOT,
                "sbatch --time=%d-%02d:%02d:00 --mem=%dM",
                minutes / 1440,
                minutes / 60 % 24,
                minutes % 60,
                256 * (long) Math.ceil(mebibytes / 256)));
  }

  @Override
  public void analyse(Table all, Findings into) {
    // The rows of release 0.1.0 are all of one run on the coordinator.
    Table complete =
        all.map(row -> Row.empty().with("runs", 1).with("placement", "coordinator").with(row));
    Table rows =
        complete.only(
            "instance",
            "k",
            "qubits",
            "parameters",
            "shots",
            "device",
            "method",
            "basis",
            "vqpus",
            "cores",
            "evaluations",
            "evaluations_per_s",
            "seconds",
            "low_s",
            "high_s",
            "request",
            "paper_formula_s",
            "qpu_s",
            "qpu_with_delay_s",
            "runs",
            "placement");
    Function<Row, String> setting =
        row ->
            "k = "
                + row.text("k")
                + ", "
                + row.text("shots")
                + (row.text("shots").equals("exact") ? "" : " shots")
                + (row.text("device").equals("none") ? "" : ", " + row.text("device"));
    int number = 0;
    for (Table instance :
        complete.map(row -> row.with("setting", setting.apply(row))).groups("instance")) {
      String name = instance.first().text("instance");
      Table measured = instance.where("basis", "measured");
      measured
          .rows()
          .forEach(
              row ->
                  into.say(
                      name
                          + ", "
                          + row.text("setting")
                          + (row.number("runs") > 1
                              ? ", " + row.text("runs") + " runs in turn, "
                              : ", ")
                          + row.text("vqpus")
                          + " vQPUs on "
                          + row.text("cores")
                          + " cores: "
                          + duration(row.number("seconds"))
                          + " ("
                          + duration(row.number("low_s"))
                          + " to "
                          + duration(row.number("high_s"))
                          + "); "
                          + row.text("request")));
      for (Table same : measured.where(RunModel::isIn).sortedBy("cores").groups("setting")) {
        into.say(name + ", " + same.first().text("setting") + ": " + advice(same.first()));
      }
      draw(name, ++number, instance, measured, into);
    }
    into.list(
        "results",
        "Times are of all the job's runs, if each uses all its generations or steps; evaluations are those of one. A measurement is always on the coordinator. A projection is for a family, from the table of models; without that table it is Amdahl's law. paper_formula_s is all evaluations times the wall time of one alone. qpu_s is gates and readout on one real QPU (the device, or Sherbrooke); qpu_with_delay_s adds 250 µs between shots.",
        rows);
    into.list(
        "models",
        "What the projections rest on. " + Calibration.NOTE,
        complete
            .where(RunModel::isIn)
            .map(
                row ->
                    row.only("instance", "k", "shots", "device", "vqpus", "cores")
                        .with(RunModel.of(row).toRow())
                        .with(row.only("usable_vqpus", "usable_threads", "usable_placement"))));
  }

  private static String advice(Row row) {
    return "by projection, "
        + (row.number("runs") > 1 ? row.text("runs") + " runs" : "one run")
        + " can use "
        + Studies.vqpus((int) row.number("usable_vqpus"), (int) row.number("usable_threads"))
        + " at an efficiency of 70% or more, with placement "
        + row.text("usable_placement")
        + ".";
  }

  private static void draw(String name, int number, Table instance, Table measured, Findings into) {
    Scale time =
        Scale.log(
            instance.first().number("runs") > 1
                ? "time of " + instance.first().text("runs") + " runs (s)"
                : "time of one run (s)");
    List<String> settings = instance.distinct("setting");
    Table widest =
        measured
            .sortedBy("cores")
            .summarise(same -> same.rows().get(same.rows().size() - 1), "setting");
    List<Series> beside =
        new ArrayList<>(
            List.of(
                Series.of(
                    "Qorral on " + Cells.shown(widest.sample("cores").most()) + " cores",
                    0,
                    Series.Style.MARKS,
                    widest,
                    row -> interval(settings.indexOf(row.text("setting")), row))));
    List<String> labels =
        List.of("the paper's formula", "QPU, gates and readout", "QPU with 250 µs between shots");
    List<String> columns = List.of("paper_formula_s", "qpu_s", "qpu_with_delay_s");
    for (int i = 0; i < columns.size(); i++) {
      String column = columns.get(i);
      beside.add(
          Series.of(
              labels.get(i),
              i + 1,
              Series.Style.HOLLOW_MARKS,
              widest,
              row -> Point.at(settings.indexOf(row.text("setting")), row.number(column))));
    }
    into.draw(
        new Figure.Plot(
            "time-" + number,
            name + ": the predicted time",
            "From a short measurement, with its interval.",
            Scale.categories(
                "setting",
                settings.stream()
                    .map(
                        one ->
                            instance.distinct("k").size() > 1
                                ? one
                                : one.replaceFirst("^k = \\d+, ", ""))
                    .toList()),
            time,
            beside));
    List<Series> byCores = new ArrayList<>();
    for (Table own : instance.sortedBy("cores").groups("setting")) {
      int hue = settings.indexOf(own.first().text("setting"));
      byCores.add(
          Series.of(
              own.first().text("setting"),
              hue,
              Series.Style.MARKS,
              own.where("basis", "measured"),
              row -> interval(row.number("cores"), row)));
      for (Table placed : own.groups("placement")) {
        boolean onNodes = placed.first().text("placement").equals("nodes");
        byCores.add(
            Series.of(
                onNodes ? own.first().text("setting") + ", projected on nodes" : "",
                onNodes ? settings.size() + hue : hue,
                Series.Style.DASHED,
                placed,
                row -> Point.at(row.number("cores"), row.number("seconds"))));
      }
    }
    into.draw(
        new Figure.Plot(
            "cores-" + number,
            name + ": the time against cores",
            "Markers rest on a measurement. Dashed lines are projections, for runs on the coordinator unless they say otherwise.",
            Scale.log("cores of all vQPUs"),
            time,
            byCores));
  }

  private static Point interval(double x, Row row) {
    return new Point(x, row.number("seconds"), row.number("low_s"), row.number("high_s"));
  }

  private static String duration(double seconds) {
    double[] units = {86_400, 3600, 60, 1};
    int unit =
        IntStream.range(0, units.length)
            .filter(i -> seconds >= 2 * units[i])
            .findFirst()
            .orElse(units.length - 1);
    return Cells.shown(Math.rint(10 * seconds / units[unit]) / 10)
        + " "
        + List.of("days", "h", "min", "s").get(unit);
  }
}
