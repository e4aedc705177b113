package org.qorral.study.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.qorral.circuit.io.Json;
import org.qorral.pce.optimize.de.DifferentialEvolutionType;
import org.qorral.pce.spec.Preset;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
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
import org.qorral.study.internal.table.Paired;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Sample;
import org.qorral.study.internal.table.Table;

/**
 * Whole optimisations from the same seeds: exact, with shots, and on a device at several scales of
 * its noise.
 */
final class NoiseStudy implements Study {
  private static final Setting<List<Integer>> ORDERS = Studies.orders(List.of(2), "2");
  private static final Setting<Long> SHOTS =
      Settings.SHOTS.withHelp("N", "Default: 1000.").withDefault(1000L);
  private static final Setting<List<Double>> SCALES =
      Settings.NOISE_SCALE
          .list("LIST", "Factors for the device's error rates. Default: 0.5,1,2,4.")
          .allowing(scales -> !scales.isEmpty(), "at least one number")
          .withDefault(List.of(0.5, 1.0, 2.0, 4.0));
  private static final Setting<Integer> RUNS = Studies.runs(20);

  /** Noise is tolerable while it is shown to cost less than this in ratio. */
  private static final double TOLERANCE = 0.02;

  @Override
  public String name() {
    return "noise";
  }

  @Override
  public String question() {
    return "Does noise help, and how much is tolerable?";
  }

  @Override
  public Work work() {
    return Work.SOLVE;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(ORDERS, SHOTS, Studies.DEVICE, SCALES, RUNS);
  }

  @Override
  public Stream<Cell> plan(Cell base, RunSpec given, Lab lab) {
    // Only exact runs can be polished, or keep the best solution met on the way. Either would be
    // taken for an effect of the noise.
    RunSpec alike = base.spec().withDefault(DifferentialEvolutionType.POLISH, false);
    alike =
        alike.get(Settings.PRESET) == Preset.BEST
            ? alike.withDefault(Settings.KEEP_BEST, false)
            : alike;
    Cell sampled = base.with(alike).with(Settings.SHOTS, given.get(SHOTS));
    List<Cell> noisy =
        sampled
            .with(Settings.DEVICE, given.get(Studies.DEVICE))
            .each(Settings.NOISE_SCALE, given.get(SCALES).stream().sorted().toList())
            .map(NoiseStudy::labelledByScale)
            .toList();
    return Stream.concat(
            Stream.of(
                sampled.exact().ideal().label("condition", "exact"),
                sampled.ideal().label("condition", "shots")),
            noisy.stream())
        .flatMap(cell -> cell.each(Settings.K, given.get(ORDERS)))
        .map(cell -> lab.like(noisy.get(0), cell))
        .flatMap(cell -> cell.runs(given.get(RUNS)));
  }

  private static Cell labelledByScale(Cell cell) {
    double scale = cell.spec().get(Settings.NOISE_SCALE);
    return cell.label("condition", "device × " + Json.number(scale)).label("noise_scale", scale);
  }

  @Override
  public List<Row> measure(Cell cell, Trial trial) {
    return List.of(
        Solves.row(trial, Solves.solve(trial)).with("shots", (double) trial.plan().shots()));
  }

  @Override
  public void analyse(Table rows, Findings into) {
    boolean severalOrders = rows.distinct("k").size() > 1;
    Table runs =
        Solves.withRatios(rows)
            .map(
                run ->
                    run.with(
                        "case",
                        run.text("instance") + (severalOrders ? ", k = " + run.text("k") : "")));
    List<String> conditions = runs.distinct("condition");
    Table summary = runs.summarise(NoiseStudy::summary, "case", "condition");
    List<Row> differences = new ArrayList<>(comparisons("all", runs));
    if (runs.distinct("case").size() > 1) {
      runs.groups("case")
          .forEach(own -> differences.addAll(comparisons(own.first().text("case"), own)));
    }
    Table comparisons = Paired.judged(new Table(differences));
    Table pooled = comparisons.where("case", "all");
    pooled
        .rows()
        .forEach(
            row ->
                into.say(
                    row.text("condition")
                        + " against "
                        + row.text("against")
                        + ": "
                        + Solves.verdict(row)));
    into.say(
        pooled.where("against", "shots").rows().stream()
            .takeWhile(row -> row.number("low") > -TOLERANCE)
            .reduce((lower, higher) -> higher)
            .map(
                row ->
                    "Noise up to "
                        + row.text("condition")
                        + " is shown to cost less than "
                        + TOLERANCE
                        + " in ratio.")
            .orElse("No noise scale is shown to cost less than " + TOLERANCE + " in ratio."));

    String note =
        "Mean and 95% interval of "
            + Cells.shown(summary.sample("runs").most())
            + " runs with paired seeds; k = "
            + String.join(", ", runs.distinct("k"))
            + ", "
            + Cells.shown(runs.sample("shots").most())
            + " shots. An infeasible run counts as 0.";
    Scale x = Scale.categories("measurement", conditions);
    for (String result : List.of("raw", "refined")) {
      into.draw(
          new Figure.Plot(
              "ratio-" + result,
              "The " + result + " result under shots and noise",
              note,
              x,
              Scale.linear("approximation ratio (1 = best known)"),
              Studies.seriesBy(
                  summary,
                  "case",
                  "",
                  Series.Style.MARKS,
                  row ->
                      Point.around(
                          conditions.indexOf(row.text("condition")),
                          row.number(result + "_ratio"),
                          row.number(result + "_margin")))));
    }
    List<String> compared = comparisons.distinct("condition");
    if (!compared.isEmpty()) {
      List<Series> series =
          new ArrayList<>(
              Studies.seriesBy(
                  comparisons,
                  "case",
                  "",
                  Series.Style.MARKS,
                  row ->
                      new Point(
                          compared.indexOf(row.text("condition")),
                          row.number("difference"),
                          row.number("low"),
                          row.number("high"))));
      series.add(Studies.guide("", -0.5, compared.size() - 0.5, 0));
      into.draw(
          new Figure.Plot(
              "differences",
              "What shots add to exact values, and a device to shots",
              "Above 0 it helps. " + note,
              Scale.categories("measurement", compared),
              Scale.linear("paired difference in raw ratio"),
              series));
    }
    into.list(
        "comparisons",
        "Paired t-tests of the raw ratio; p_holm allows for the number of rows.",
        comparisons);
    into.list("summary", "A margin is half the width of the 95% interval of the mean.", summary);
    Solves.noteFrozen(runs, into);
    into.list("results", Solves.RUN_NOTE, runs);
  }

  private static Row summary(Table runs) {
    Row row =
        Row.empty()
            .with("runs", runs.rows().size())
            .with("feasible_rate", Solves.feasibleShare(runs, "raw"));
    for (String result : Solves.RESULTS) {
      Sample ratios = runs.sample(run -> Solves.score(run, result));
      row = row.with(result + "_ratio", ratios.mean()).with(result + "_margin", ratios.margin());
    }
    return row;
  }

  private static List<Row> comparisons(String name, Table runs) {
    return runs.distinct("condition").stream()
        .filter(condition -> !condition.equals("exact"))
        .map(
            condition -> {
              String against = condition.equals("shots") ? "exact" : "shots";
              return Row.empty()
                  .with("case", name)
                  .with("condition", condition)
                  .with("against", against)
                  .with(
                      Paired.difference(
                          runs.where("condition", condition),
                          runs.where("condition", against),
                          run -> Solves.score(run, "raw"),
                          "case",
                          "run"));
            })
        .filter(row -> row.number("pairs") > 0)
        .toList();
  }
}
