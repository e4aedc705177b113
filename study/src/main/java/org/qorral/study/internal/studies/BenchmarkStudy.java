package org.qorral.study.internal.studies;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.pce.run.Unused;
import org.qorral.pce.spec.Preset;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.study.internal.Cell;
import org.qorral.study.internal.Findings;
import org.qorral.study.internal.Lab;
import org.qorral.study.internal.Study;
import org.qorral.study.internal.Trial;
import org.qorral.study.internal.table.Cells;
import org.qorral.study.internal.table.Paired;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Sample;
import org.qorral.study.internal.table.Table;

/** Many runs of each instance at each k, with and without the regulariser. */
final class BenchmarkStudy implements Study {
  private enum Regulariser {
    ON,
    OFF
  }

  private static final Setting<Integer> RUNS = Studies.runs(10);
  private static final Setting<List<Regulariser>> REGULARISER =
      Setting.of("regulariser", Regulariser.class, "", "")
          .list("LIST", "on, off (beta 0), or on,off (default).")
          .withDefault(List.of(Regulariser.ON, Regulariser.OFF));

  @Override
  public String name() {
    return "benchmark";
  }

  @Override
  public String question() {
    return "How good is it over instances, k and many starts?";
  }

  @Override
  public Work work() {
    return Work.SOLVE;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Studies.ORDERS, RUNS, REGULARISER);
  }

  @Override
  public Stream<Cell> plan(Cell base, RunSpec given, Lab lab) {
    List<Regulariser> modes =
        hasNoRegulariser(given) ? List.of(Regulariser.OFF) : given.get(REGULARISER);
    return base.each(Settings.K, given.get(Studies.ORDERS))
        .flatMap(
            cell ->
                modes.stream()
                    .distinct()
                    .map(
                        mode ->
                            mode == Regulariser.ON
                                ? cell.label("regulariser", "on")
                                : cell.with(Settings.BETA, 0.0).label("regulariser", "off")))
        .flatMap(cell -> cell.runs(given.get(RUNS)));
  }

  /** The best preset has none unless it is given a beta. */
  private static boolean hasNoRegulariser(RunSpec given) {
    return given
        .find(Settings.BETA)
        .map(beta -> beta == 0)
        .orElse(given.get(Settings.PRESET) == Preset.BEST);
  }

  @Override
  public void noteUnused(RunSpec given, Unused unused) {
    unused.when(
        hasNoRegulariser(given),
        given.has(Settings.BETA)
            ? "when `beta` is 0"
            : "with `preset` best, unless `beta` is given",
        REGULARISER);
  }

  @Override
  public List<Row> measure(Cell cell, Trial trial) {
    return List.of(Solves.row(trial, Solves.solve(trial)));
  }

  @Override
  public void analyse(Table rows, Findings into) {
    Table runs = Solves.withRatios(rows);
    Table summary =
        new Table(
            runs.groups("instance", "k", "regulariser").stream()
                .flatMap(group -> Solves.RESULTS.stream().map(result -> summary(group, result)))
                .toList());
    Table comparisons =
        Paired.judged(
            new Table(
                runs.groups("problem").stream().flatMap(BenchmarkStudy::comparisons).toList()));
    for (Table problem : runs.groups("problem")) {
      into.say(
          problem.first().text("problem")
              + ", "
              + problem.rows().size()
              + " runs: "
              + Cells.shown(100 * Solves.feasibleShare(problem, "raw"))
              + "% are feasible raw; the mean ratio is "
              + Solves.RESULTS.stream()
                  .map(
                      result ->
                          (Cells.shown(problem.sample(result + "_ratio").mean()) + " " + result)
                              .replaceFirst("^ ", "none "))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    comparisons
        .rows()
        .forEach(
            row ->
                into.say(
                    row.text("problem")
                        + ", "
                        + row.text("comparison")
                        + ": "
                        + Solves.verdict(row)));
    summary.groups("problem").forEach(problem -> new BenchmarkFigures(problem, into).draw());
    into.list(
        "summary",
        "Best, mean, deviation and the ratios cover the feasible runs. share_at_best_known is of all runs; share_at_own_best is of the feasible ones, as in the paper. improvement_percent is the best run's, over the reference.",
        summary);
    into.list(
        "comparisons",
        "Paired t-tests of the raw ratio over instances and seeds; an infeasible run counts as 0.",
        comparisons);
    into.list(
        "references",
        "What the results are compared with.",
        runs.summarise(group -> Row.empty(), "instance", "reference", "best_known", "source"));
    Solves.noteFrozen(runs, into);
    into.list("results", Solves.RUN_NOTE, runs);
  }

  private static Row summary(Table runs, String result) {
    Row first = runs.first();
    int direction = Solves.direction(first);
    double best = Solves.best(runs, result);
    double reference = first.number("reference");
    Sample ratios = runs.sample(result + "_ratio");
    return first
        .only(
            "instance",
            "problem",
            "variables",
            "k",
            "qubits",
            "layers",
            "parameters",
            "regulariser")
        .with("result", result)
        .with("runs", runs.rows().size())
        .with("feasible_rate", Solves.feasibleShare(runs, result))
        .with("best", best)
        .with("mean", runs.sample(result).mean())
        .with("deviation", runs.sample(result).deviation())
        .with("ratio_mean", ratios.mean())
        .with("ratio_deviation", ratios.deviation())
        .with(
            "share_at_best_known",
            runs.share(
                run ->
                    direction * (run.number(result) - first.number("best_known"))
                        >= -1e-9 * Math.abs(first.number("best_known"))))
        .with(
            "share_at_own_best",
            runs.where(run -> !Double.isNaN(run.number(result)))
                .share(run -> run.number(result) == best))
        .with("improvement_percent", 100 * direction * (best - reference) / Math.abs(reference));
  }

  private static Stream<Row> comparisons(Table runs) {
    ToDoubleFunction<Row> score = run -> Solves.score(run, "raw");
    Function<String, Row> named = name -> runs.first().only("problem").with("comparison", name);
    List<String> orders = runs.sortedBy("k").distinct("k");
    Stream<Row> byOrder =
        IntStream.range(1, orders.size())
            .mapToObj(
                i ->
                    named
                        .apply("k = " + orders.get(i) + " against k = " + orders.get(i - 1))
                        .with(
                            Paired.difference(
                                runs.where("k", orders.get(i)),
                                runs.where("k", orders.get(i - 1)),
                                score,
                                "instance",
                                "regulariser",
                                "run")));
    Row byRegulariser =
        named
            .apply("with the regulariser against without")
            .with(
                Paired.difference(
                    runs.where("regulariser", "on"),
                    runs.where("regulariser", "off"),
                    score,
                    "instance",
                    "k",
                    "run"));
    return Stream.concat(byOrder, Stream.of(byRegulariser)).filter(row -> row.number("pairs") > 0);
  }
}
