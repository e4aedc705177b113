package org.qorral.study.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qorral.circuit.io.Json;
import org.qorral.coordinator.RunResult;
import org.qorral.coordinator.SolveResult;
import org.qorral.coordinator.Solver;
import org.qorral.pce.LossSettings;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.Solution;
import org.qorral.study.internal.Findings;
import org.qorral.study.internal.Trial;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Sample;
import org.qorral.study.internal.table.Table;

/** A whole solve as a row, and how good its results are. */
final class Solves {
  static final List<String> RESULTS = List.of("raw", "refined", "control");
  static final String RUN_NOTE =
      "One row per run. An infeasible objective is blank. A ratio is 1 at best_known and lower when worse; without a known value, best_known is the best of this study.";

  private Solves() {}

  /** A study reports frozen variables once, from its rows. */
  static SolveResult solve(Trial trial) {
    return Solver.of(trial.plan()).onWarning(warning -> {}).solve(trial.pool());
  }

  static void noteFrozen(Table runs, Findings into) {
    List<String> cases =
        runs.where(run -> run.number("frozen_variables") > 0)
            .map(run -> run.with("case", run.text("instance") + " at k = " + run.text("k")))
            .distinct("case");
    if (!cases.isEmpty()) {
      into.say(
          "The circuit cannot move every variable of "
              + String.join(", ", cases)
              + "; more layers would.");
    }
  }

  static Row row(Trial trial, SolveResult result) {
    RunResult run = result.best();
    LossSettings loss = trial.model().lossSettings();
    Row row = trial.circuit().with("frozen_variables", result.frozenVariables().size());
    row =
        Double.isFinite(loss.alpha()) ? row.with("alpha", loss.alpha()) : row.with("alpha", "inf");
    return row.with("beta", loss.beta())
        .with("penalties", list(loss.penalties().stream()))
        .with("seed", (double) run.seed())
        .with("raw", objective(run.outcome().raw()))
        .with("refined", objective(run.outcome().refined()))
        .with("control", objective(run.outcome().control()))
        .with("loss", run.evaluation().loss())
        .with("evaluations", (double) run.evaluations())
        .with("seconds", run.seconds());
  }

  static String list(Stream<Double> numbers) {
    return numbers.map(number -> Json.number(number).toString()).collect(Collectors.joining(","));
  }

  private static double objective(Solution solution) {
    return solution instanceof Solution.Feasible feasible ? feasible.objective() : Double.NaN;
  }

  /** 1 where larger is better, else -1. */
  static int direction(Row row) {
    return row.text("sense").equals("maximize") ? 1 : -1;
  }

  static double best(Table runs, String result) {
    return direction(runs.first()) > 0 ? runs.sample(result).most() : runs.sample(result).least();
  }

  /** With each result's ratio to the best known value. */
  static Table withRatios(Table runs) {
    List<Row> rows = new ArrayList<>();
    for (Table instance : runs.groups("instance")) {
      int direction = direction(instance.first());
      double found =
          direction
              * Sample.of(
                      RESULTS.stream().mapToDouble(result -> direction * best(instance, result)))
                  .most();
      for (Row run : instance.rows()) {
        Row row =
            Double.isNaN(run.number("best_known"))
                ? run.with("best_known", found).with("source", "the best of this study")
                : run;
        for (String result : RESULTS) {
          row =
              row.with(
                  result + "_ratio",
                  ratio(row.number(result), row.number("best_known"), direction));
        }
        rows.add(row);
      }
    }
    return new Table(rows);
  }

  /** Whichever way round makes a worse value the smaller ratio. */
  private static double ratio(double value, double best, int direction) {
    return value == best ? 1 : direction * best > 0 ? value / best : best / value;
  }

  /** A ratio for comparisons, in which an infeasible run must count too. */
  static double score(Row run, String result) {
    return Double.isNaN(run.number(result)) ? 0 : run.number(result + "_ratio");
  }

  static double feasibleShare(Table runs, String result) {
    return runs.share(run -> !Double.isNaN(run.number(result)));
  }

  static String objectiveName(Row row) {
    return ProblemTypes.words(row.text("problem")).objectiveLabel();
  }

  /** A judged comparison, in words. */
  static String verdict(Row comparison) {
    String test =
        Double.isNaN(comparison.number("p"))
            ? ""
            : String.format(
                Locale.ROOT,
                ", 95%% interval %+.4f to %+.4f, Holm's p %.2g",
                comparison.number("low"),
                comparison.number("high"),
                comparison.number("p_holm"));
    return String.format(
        Locale.ROOT,
        "%s (%+.4f in ratio over %s pairs%s).",
        comparison.text("verdict"),
        comparison.number("difference"),
        comparison.text("pairs"),
        test);
  }
}
