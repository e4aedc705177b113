package org.qorral.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.qorral.circuit.internal.Json;
import org.qorral.coordinator.RunResult;
import org.qorral.coordinator.SolveResult;
import org.qorral.coordinator.Statistics;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Model;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;
import org.qorral.pce.io.ProblemFile;

/** Results as people read them. */
final class Text {
  private static final Map<String, List<String>> WORDS =
      Map.of(
          "maxcut",
          List.of("nodes", "cut"),
          "bpp",
          List.of("items", "bins"),
          "tsp",
          List.of("cities", "length"));

  private final StringBuilder text = new StringBuilder();

  Text row(String label, String value) {
    text.append(String.format(Locale.ROOT, "%-12s%s", label, value)).append('\n');
    return this;
  }

  Text model(ProblemFile input, Model model) {
    Problem problem = model.problem();
    LossSettings loss = model.lossSettings();
    row(
        "problem",
        String.format(
            Locale.ROOT,
            "%s, %d %s, %d variables (%s, read as %s)",
            problem.kind(),
            problem.size(),
            word(problem, 0),
            problem.variables(),
            input.name(),
            input.format()));
    row(
        "circuit",
        String.format(
            Locale.ROOT,
            "k = %d, %d qubits, %d layers, %d parameters, %s ansatz",
            model.encoding().order(),
            model.encoding().qubits(),
            model.layers(),
            model.circuit().parameters(),
            name(model.ansatz())));
    String penalties = loss.penalties().stream().map(Text::number).collect(Collectors.joining(","));
    return row(
        "weights",
        "alpha "
            + number(loss.alpha())
            + ", beta "
            + number(loss.beta())
            + (penalties.isEmpty() ? "" : ", penalties " + penalties));
  }

  Text solution(String label, Problem problem, Solution solution) {
    return row(
        label,
        solution instanceof Solution.Feasible feasible
            ? word(problem, 1) + " " + number(feasible.objective())
            : "infeasible: " + ((Solution.Infeasible) solution).reason());
  }

  Text result(Problem problem, SolveResult result) {
    RunResult best = result.best();
    int runs = result.runs().size();
    row(
        runs == 1 ? "run" : "best run",
        String.format(
            Locale.ROOT,
            "seed %d, %d evaluations in %.1f s, ended by %s",
            best.seed(),
            best.evaluations(),
            best.seconds(),
            best.stopReason().replace("converged", "convergence")));
    row("loss", number(best.evaluation().loss()));
    Outcome outcome = result.outcome();
    solution("raw", problem, outcome.raw())
        .solution("refined", problem, outcome.refined())
        .solution("control", problem, outcome.control());
    row("solution", outcome.refined().values().toString());
    if (runs > 1) {
      text.append('\n').append(columns(runs + " runs", "best", "mean", "deviation", "feasible"));
      statistics("raw", result.statistics(Outcome::raw));
      statistics("refined", result.statistics(Outcome::refined));
      statistics("control", result.statistics(Outcome::control));
    }
    return this;
  }

  private void statistics(String label, Statistics of) {
    text.append(
        columns(
            label,
            number(of.best()),
            rounded(of.mean()),
            rounded(of.deviation()),
            rounded(100 * of.feasibilityRate()) + "%"));
  }

  private static String columns(String label, String a, String b, String c, String d) {
    return String.format(Locale.ROOT, "%-11s %-12s %-12s %-12s %s", label, a, b, c, d) + "\n";
  }

  private static String word(Problem problem, int which) {
    return WORDS.getOrDefault(problem.kind(), List.of("elements", "objective")).get(which);
  }

  static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Every digit, and no ".0". */
  static String number(double value) {
    return Double.isNaN(value)
        ? "-"
        : Double.isInfinite(value) ? "inf" : Json.number(value).toString();
  }

  static String rounded(double value) {
    return number(
        Double.isFinite(value)
            ? new BigDecimal(value).round(new MathContext(6)).doubleValue()
            : value);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
