package org.qorral.study.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.qorral.client.VqpuDescription;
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
import org.qorral.study.internal.table.Sample;
import org.qorral.study.internal.table.Table;

/** A solve's speed on more and more vQPUs, for each split. */
final class ScalingStudy implements Study {
  private static final Setting<List<Integer>> VQPUS =
      Settings.VQPUS.list(
          "LIST",
          "Numbers of vQPUs, embedded with one thread each or from the family. 1 is always measured. Default: those of 1,2,3,6,12,24,48 that have a core.");
  private static final Setting<List<Split>> SPLITS =
      Settings.SPLIT.list("LIST", "Default: population,basis, and shots if there are any.");
  private static final Setting<Integer> RUNS =
      Studies.runs(3).withHelp("N", "Measurements of each. Default: 3.");
  private static final Setting<Double> SECONDS = Studies.seconds(4, "How long one measurement is.");

  private static final int MOST_PROJECTED = 256;

  private boolean warm;

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public String question() {
    return "How many vQPUs are worth raising?";
  }

  @Override
  public Work work() {
    return Work.TIME;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(VQPUS, SPLITS, RUNS, SECONDS);
  }

  @Override
  public Stream<Cell> plan(Cell base, RunSpec given, Lab lab) {
    boolean embedded = !given.has(Settings.FAMILY);
    Cell sized = embedded ? base.with(base.spec().withDefault(Settings.THREADS, 1)) : base;
    int available =
        embedded
            ? Runtime.getRuntime().availableProcessors() / sized.spec().get(Settings.THREADS)
            : lab.prepare(base).plan().hardware().vqpus();
    List<Integer> wanted =
        given
            .find(VQPUS)
            .orElse(Stream.of(2, 3, 6, 12, 24, 48).filter(count -> count <= available).toList());
    List<Integer> counts = Stream.concat(Stream.of(1), wanted.stream()).sorted().toList();
    List<Split> splits =
        given.has(Settings.SHOTS)
            ? List.of(Split.POPULATION, Split.BASIS, Split.SHOTS)
            : List.of(Split.POPULATION, Split.BASIS);
    boolean onNodes = base.spec().get(Settings.PLACEMENT) == Placement.NODES;
    return sized
        .each(
            Settings.SPLIT,
            given.find(SPLITS).orElse(onNodes ? List.of(Split.POPULATION) : splits).stream()
                .map(split -> onNodes && split == Split.BASIS ? Split.POPULATION : split)
                .toList())
        .map(Studies::placed)
        .map(
            cell ->
                cell.label("split", Studies.name(cell.spec().get(Settings.SPLIT)))
                    .label("measured_s", given.get(SECONDS)))
        .flatMap(cell -> cell.each(Settings.VQPUS, counts))
        .flatMap(cell -> cell.runs(given.get(RUNS)));
  }

  @Override
  public List<Row> measure(Cell cell, Trial trial) {
    double seconds = cell.labels().number("measured_s");
    if (!warm) {
      // Or the first setting alone would pay for the JVM's compiler.
      Throughput.of(trial, 2 * seconds);
      warm = true;
    }
    Throughput pace = Throughput.of(trial, seconds);
    List<VqpuDescription> vqpus = trial.pool().founders();
    return List.of(
        trial
            .circuit()
            .with("vqpus", vqpus.size())
            .with("cores", trial.cluster().cores())
            .with("threads", vqpus.stream().mapToInt(VqpuDescription::threads).sum())
            .with("batch", trial.plan().budget().batch())
            .with("evaluations_per_s", pace.rate())
            .with(Calibration.of(cell, trial, pace).toRow())
            .with("evaluations", trial.plan().budget().evaluations()));
  }

  @Override
  public void analyse(Table rows, Findings into) {
    List<Row> summary = new ArrayList<>();
    int number = 0;
    for (Table instance : rows.groups("instance")) {
      Table points =
          new Table(
              instance.groups("split").stream()
                  .flatMap(split -> points(split, into).stream())
                  .toList());
      summary.addAll(points.rows());
      number++;
      for (String column : List.of("speed_up", "efficiency", "evaluations_per_s")) {
        draw(points, column, number, into);
      }
    }
    into.list(
        "summary",
        "Speed-up is against one vQPU with the same split. Measurements are of one run on the coordinator. A projection is for a family, from the model of the runs on one vQPU; on nodes it is of one run for each core.",
        new Table(summary));
    into.list("results", "One row per measurement, with its model. " + Calibration.NOTE, rows);
  }

  private static List<Row> points(Table runs, Findings into) {
    double alone = runs.where("vqpus", "1").sample("evaluations_per_s").mean();
    if (Double.isNaN(alone)) {
      return List.of();
    }
    Row common = runs.first().only("instance", "split");
    List<Row> points = new ArrayList<>();
    for (Table same : runs.sortedBy("vqpus").groups("vqpus")) {
      Row first = same.first();
      Sample rates = same.sample("evaluations_per_s");
      boolean crowded = first.number("threads") > first.number("cores");
      points.add(
          point(
                  common,
                  crowded ? "measured on too few cores" : "measured",
                  first.number("vqpus"),
                  rates.mean(),
                  alone)
              .with("relative_deviation", rates.deviation() / rates.mean())
              .with("placement", "coordinator"));
    }
    Table single = runs.where("vqpus", "1");
    RunModel model = model(single, new Table(points));
    int threads = (int) single.first().number("threads");
    double evaluations = single.sample("evaluations").mean();
    IntToDoubleFunction shared = vqpus -> 1 / model.rate(vqpus, threads);
    IntToDoubleFunction apart =
        vqpus ->
            model.secondsOnNodes(vqpus * threads, evaluations, vqpus, threads)
                / (vqpus * threads * evaluations);
    String asked = runs.first().text("projected_placement");
    boolean onNodes = asked.equals("nodes");
    IntToDoubleFunction seconds = onNodes ? apart : shared;
    for (int vqpus = 1; vqpus <= MOST_PROJECTED; vqpus *= 2) {
      points.add(
          point(
                  common,
                  "projected",
                  vqpus,
                  1 / seconds.applyAsDouble(vqpus),
                  1 / seconds.applyAsDouble(1))
              .with("placement", onNodes ? "nodes" : "coordinator"));
    }
    List<String> uses = new ArrayList<>();
    if (!onNodes) {
      uses.add(
          "one run can use "
              + Studies.vqpus(RunModel.worthwhile(shared), threads)
              + " with placement coordinator");
    }
    if (onNodes
        || (asked.isEmpty() && evaluations > 0 && common.text("split").equals("population"))) {
      uses.add(
          "a job with a run for each core can use "
              + Studies.vqpus(RunModel.worthwhile(apart), threads)
              + " with placement nodes");
    }
    into.say(
        common.text("instance")
            + ", "
            + common.text("split")
            + " split: the efficiency is at least 70% up to "
            + Cells.shown(
                new Table(points)
                    .where("basis", "measured")
                    .where(row -> row.number("efficiency") >= RunModel.WORTHWHILE_EFFICIENCY)
                    .sample("vqpus")
                    .most())
            + " of the "
            + Cells.shown(runs.sample("vqpus").most())
            + " vQPUs measured. By projection, at that efficiency "
            + String.join(", and ", uses)
            + ".");
    return points;
  }

  /** The mean of the models on one vQPU. */
  private static RunModel model(Table single, Table points) {
    Table modelled = single.where(RunModel::isIn);
    if (modelled.isEmpty()) {
      return withoutNetwork(single, points);
    }
    Row mean = Row.empty();
    for (String column : RunModel.of(modelled.first()).toRow().names()) {
      mean = mean.with(column, modelled.sample(column).mean());
    }
    return RunModel.of(mean);
  }

  /**
   * Release 0.1.0 saved only rates and serial times. What a second count did not gain is serial.
   */
  private static RunModel withoutNetwork(Table single, Table points) {
    double alone = 1 / single.sample("evaluations_per_s").mean();
    double serial = single.sample("serial_s").mean();
    for (Row point : points.where("basis", "measured").where("split", "shots").rows()) {
      double vqpus = point.number("vqpus");
      serial =
          vqpus == 1 ? serial : (vqpus / point.number("evaluations_per_s") - alone) / (vqpus - 1);
    }
    serial = Math.max(0, Math.min(alone, serial));
    double compute = (alone - serial) * single.first().number("threads");
    return new RunModel(
        single.first().number("batch"),
        1,
        new RunModel.Costs(compute, 0, serial, 0, 0),
        RunModel.Network.FREE,
        0);
  }

  private static Row point(Row common, String basis, double vqpus, double rate, double alone) {
    return common
        .with("basis", basis)
        .with("vqpus", vqpus)
        .with("evaluations_per_s", rate)
        .with("speed_up", rate / alone)
        .with("efficiency", rate / alone / vqpus);
  }

  private static void draw(Table points, String column, int number, Findings into) {
    if (points.isEmpty()) {
      return;
    }
    List<String> splits = points.distinct("split");
    List<Series> series =
        points.groups("split", "basis").stream()
            .map(
                own -> {
                  String basis = own.first().text("basis");
                  return Series.of(
                      own.first().text("split")
                          + ", "
                          + basis
                          + (own.first().text("placement").equals("nodes") ? " on nodes" : ""),
                      splits.indexOf(own.first().text("split")),
                      basis.equals("projected")
                          ? Series.Style.DASHED
                          : basis.equals("measured")
                              ? Series.Style.MARKS
                              : Series.Style.HOLLOW_MARKS,
                      own,
                      row ->
                          Point.around(
                              row.number("vqpus"),
                              row.number(column),
                              row.number(column) * row.number("relative_deviation")));
                })
            .toList();
    Scale y =
        switch (column) {
          case "speed_up" -> Scale.log("speed-up over one vQPU");
          case "efficiency" -> Scale.linear("efficiency (speed-up per vQPU)");
          default -> Scale.log("evaluations per second");
        };
    into.draw(
        new Figure.Plot(
            column.replace('_', '-') + "-" + number,
            points.first().text("instance") + ": " + y.label(),
            "Markers are measured, with their standard deviation. Dashed lines are projections.",
            Scale.log("vQPUs"),
            y,
            series));
  }
}
