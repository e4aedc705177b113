package org.qorral.study.internal.studies;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.coordinator.SolveResult;
import org.qorral.pce.spec.Arguments;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.pce.spec.Split;
import org.qorral.slurm.Shell;
import org.qorral.study.internal.Cell;
import org.qorral.study.internal.Findings;
import org.qorral.study.internal.Lab;
import org.qorral.study.internal.Study;
import org.qorral.study.internal.Trial;
import org.qorral.study.internal.chart.Figure;
import org.qorral.study.internal.chart.Scale;
import org.qorral.study.internal.table.Cells;
import org.qorral.study.internal.table.Paired;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Table;

/** A grid of alpha, beta and penalties. */
final class SweepStudy implements Study {
  private static final Setting<List<Integer>> ORDERS = Studies.orders(List.of(), "that of solve");
  private static final Setting<List<Double>> ALPHAS =
      Settings.ALPHA
          .list("LIST", "Default: 5,10,20,30,40.")
          .withDefault(List.of(5.0, 10.0, 20.0, 30.0, 40.0));
  private static final Setting<List<Double>> BETAS =
      Settings.BETA.list("LIST", "Default: 0,0.4,0.8.").withDefault(List.of(0.0, 0.4, 0.8));
  private static final Setting<List<List<Double>>> PENALTIES =
      Settings.PENALTIES
          .list("SET/SET", "Sets of penalties, such as 1,50,100/1,100,150. Default: that of solve.")
          .withDefault(List.of());
  private static final Setting<List<Double>> PENALTY_SCALES =
      Setting.of("penalty-scale", Double.class, "", "")
          .allowing(factor -> factor >= 0 && Double.isFinite(factor), "finite numbers from 0 up")
          .list("LIST", "Factors for all penalties but the first, such as 0.1,1,10.");
  private static final Setting<Integer> RUNS = Studies.runs(5);

  private static final String COMMAND = "qorral solve FILE ";

  @Override
  public String name() {
    return "sweep";
  }

  @Override
  public String question() {
    return "Which alpha, beta and penalties?";
  }

  @Override
  public Work work() {
    return Work.SOLVE;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(ORDERS, ALPHAS, BETAS, PENALTIES, PENALTY_SCALES, RUNS);
  }

  @Override
  public Stream<Cell> plan(Cell base, RunSpec given, Lab lab) {
    return base.each(Settings.K, given.get(ORDERS))
        .flatMap(cell -> cell.each(Settings.PENALTIES, given.get(PENALTIES)))
        .flatMap(
            cell ->
                cell.each(
                    Settings.PENALTIES,
                    given
                        .find(PENALTY_SCALES)
                        .map(factors -> scaled(lab.prepare(cell), factors))
                        .orElse(List.of())))
        .flatMap(cell -> cell.each(Settings.BETA, given.get(BETAS)))
        .flatMap(cell -> cell.each(Settings.ALPHA, given.get(ALPHAS)))
        .map(cell -> cell.label("flags", flags(cell.spec())))
        .flatMap(cell -> cell.runs(given.get(RUNS)));
  }

  /** What a user passes to solve in order to get this setting. */
  private static String flags(RunSpec spec) {
    RunSpec shown =
        spec.without(Settings.SEED, Settings.FAMILY, Settings.WAIT_FOR, Settings.THREADS);
    // Only the shots split and its number of vQPUs change a result.
    return Shell.line(
        Arguments.of(
            spec.get(Settings.SPLIT) == Split.SHOTS
                ? shown
                : shown.without(Settings.SPLIT, Settings.VQPUS)));
  }

  private static List<List<Double>> scaled(Trial trial, List<Double> factors) {
    List<Double> penalties = trial.model().lossSettings().penalties();
    if (penalties.isEmpty()) {
      throw new InvalidInputException("this problem has no penalties; leave out `penalty-scale`");
    }
    return factors.stream()
        .map(
            factor ->
                Stream.concat(
                        penalties.stream().limit(1),
                        penalties.stream().skip(1).map(penalty -> rounded(penalty * factor)))
                    .toList())
        .toList();
  }

  /** So that 0.1 times 3 reads as 0.3. */
  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(12)).doubleValue();
  }

  @Override
  public List<Row> measure(Cell cell, Trial trial) {
    SolveResult result = Solves.solve(trial);
    return List.of(
        Solves.row(trial, result)
            .with(
                Relaxed.of(
                    trial.model().problem(),
                    result.best().evaluation().correlators(),
                    trial.model().lossSettings().alpha())));
  }

  @Override
  public void analyse(Table rows, Findings into) {
    // A spreadsheet would take a cell that begins with a dash for a formula.
    Table runs = Solves.withRatios(rows).map(run -> run.with("flags", COMMAND + run.text("flags")));
    Table summary =
        runs.summarise(
            SweepStudy::summary, "instance", "problem", "k", "penalties", "beta", "alpha", "flags");
    int panel = 0;
    for (Table instance : summary.groups("instance")) {
      Row best =
          Collections.max(
              instance.rows(),
              Comparator.<Row>comparingDouble(row -> row.number("feasible_rate"))
                  .thenComparingDouble(row -> row.number("score")));
      into.say(
          best.text("instance")
              + (best.number("feasible_rate") == 0
                  ? ": no setting gave a feasible raw result; try more generations, other penalties or the best preset."
                  : ": the best setting ("
                      + Cells.shown(100 * best.number("feasible_rate"))
                      + "% feasible, mean raw "
                      + Solves.objectiveName(best)
                      + " "
                      + Cells.shown(best.number("raw_mean"))
                      + ") is "
                      + best.text("flags").substring(COMMAND.length())));
      // With one beta, the penalties take its axis.
      String down =
          instance.distinct("beta").size() == 1 && instance.distinct("penalties").size() > 1
              ? "penalties"
              : "beta";
      for (Table grid : instance.groups("k", down.equals("beta") ? "penalties" : "beta")) {
        draw(grid, down, ++panel, into);
      }
    }
    into.list(
        "summary",
        "raw_mean covers the feasible runs. The score is the mean raw ratio, with an infeasible run as 0. The best setting has the highest feasible_rate, and then the highest score.",
        summary);
    Table comparisons =
        Paired.judged(
            new Table(
                Stream.of("alpha", "beta", "penalties")
                    .flatMap(column -> comparisons(runs, column))
                    .toList()));
    into.list(
        "comparisons",
        "Paired t-tests of the score: each value against the first of its list, over all else.",
        comparisons);
    Solves.noteFrozen(runs, into);
    into.list("results", Solves.RUN_NOTE, runs);
  }

  private static Stream<Row> comparisons(Table runs, String column) {
    List<String> values = runs.distinct(column);
    String[] others =
        Stream.of("instance", "k", "alpha", "beta", "penalties", "run")
            .filter(key -> !key.equals(column))
            .toArray(String[]::new);
    return values.stream()
        .skip(1)
        .map(
            value ->
                Row.empty()
                    .with("setting", column)
                    .with("value", value)
                    .with("against", values.get(0))
                    .with(
                        Paired.difference(
                            runs.where(column, value),
                            runs.where(column, values.get(0)),
                            run -> Solves.score(run, "raw"),
                            others)));
  }

  private static Row summary(Table runs) {
    Row row =
        Row.empty()
            .with("runs", runs.rows().size())
            .with("feasible_rate", Solves.feasibleShare(runs, "raw"))
            .with("raw_mean", runs.sample("raw").mean())
            .with("raw_deviation", runs.sample("raw").deviation())
            .with("refined_mean", runs.sample("refined").mean())
            .with("score", runs.sample(run -> Solves.score(run, "raw")).mean());
    for (String column : Relaxed.COLUMNS) {
      row = row.with(column, runs.sample(column).mean());
    }
    return row;
  }

  private static void draw(Table grid, String down, int panel, Findings into) {
    Row first = grid.first();
    String objective = Solves.objectiveName(first);
    Map<String, Scale> colours = new LinkedHashMap<>();
    colours.put("raw_mean", Scale.linear("mean raw " + objective));
    colours.put("refined_mean", Scale.linear("mean refined " + objective));
    if (!Double.isNaN(first.number("mean_gap"))) {
      colours.put("feasible_rate", Scale.share("feasible raw results"));
      Relaxed.COLUMNS.forEach(
          column ->
              colours.put(column, Scale.unit(column.replace('_', ' ') + " of the relaxed bits")));
    }
    String fixed =
        down.equals("penalties")
            ? ", beta " + first.text("beta")
            : first.text("penalties").isEmpty() ? "" : ", penalties " + first.text("penalties");
    List<String> alphas = grid.sortedBy("alpha").distinct("alpha");
    List<String> rows = grid.sortedBy(down).distinct(down);
    colours.forEach(
        (column, colour) ->
            into.draw(
                new Figure.HeatMap(
                    "grid" + panel + "-" + column.replace('_', '-'),
                    first.text("instance")
                        + ", k = "
                        + first.text("k")
                        + fixed
                        + ": "
                        + colour.label(),
                    Cells.shown(grid.sample("runs").most())
                        + " runs a cell."
                        + (column.equals("raw_mean") ? " A blank cell had no feasible run." : ""),
                    Scale.categories("alpha", alphas),
                    Scale.categories(down, rows),
                    colour,
                    grid.rows().stream()
                        .map(
                            row ->
                                new Figure.Tile(
                                    alphas.indexOf(row.text("alpha")),
                                    rows.indexOf(row.text(down)),
                                    row.number(column)))
                        .toList())));
  }
}
