package org.qorral.cli.internal.common;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.io.Json;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.coordinator.RunResult;
import org.qorral.coordinator.SolveResult;
import org.qorral.coordinator.Statistics;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Model;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.Solution;
import org.qorral.pce.io.ProblemFile;

/** Results as people read them. */
public final class Text {
  private static final int MOST_VQPUS_NAMED = 4;

  private final StringBuilder text = new StringBuilder();

  public Text row(String label, String value) {
    text.append(String.format(Locale.ROOT, "%-12s%s", label, value)).append('\n');
    return this;
  }

  public Text model(ProblemFile input, Model model) {
    Problem problem = model.problem();
    LossSettings loss = model.lossSettings();
    row(
        "problem",
        String.format(
            Locale.ROOT,
            "%s, %d %s, %d variables (%s, read as %s)",
            problem.kind(),
            problem.size(),
            ProblemTypes.words(problem.kind()).size(),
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

  /** From the keys that {@link PoolCircuit#toJson} has. */
  public Text backend(JsonNode json) {
    String shots = json.get("shots").isNull() ? "no shots" : json.get("shots") + " shots per basis";
    row(
        "measured",
        shots
            + ", "
            + json.get("split").asText()
            + " split, "
            + json.get("method").asText()
            + " on "
            + json.get("kernels").get(0).asText());
    if (json.has("measured_by")) {
      row(
          "bases",
          json.get("measured_by")
              .propertyStream()
              .map(basis -> basis.getKey() + " on " + vqpus(basis.getValue()))
              .collect(Collectors.joining("; ")));
    }
    if (json.path("max_bond").asInt() > 0) {
      row(
          "bonds",
          "at most "
              + json.get("max_bond")
              + ", which discards a weight of "
              + rounded(json.get("discarded_weight").asDouble()));
    }
    JsonNode noise = json.get("noise");
    if (!noise.isNull()) {
      Stream<String> parts =
          Stream.of("gate_error", "relaxation", "idle_relaxation")
              .filter(part -> noise.get(part).asBoolean());
      row(
          "noise",
          noise.get("device").asText()
              + ": "
              + parts.map(part -> part.replace('_', ' ') + ", ").collect(Collectors.joining())
              + "readout "
              + noise.get("readout").asText()
              + (json.get("mitigated").asBoolean() ? " and mitigated" : "")
              + ", scale "
              + noise.get("scale"));
      transpiled(json.get("transpiled"));
    }
    return this;
  }

  /** Names the vQPUs that measured the most circuits, each with its share if there are several. */
  private static String vqpus(JsonNode counts) {
    if (counts.size() == 1) {
      return "vQPU " + counts.fieldNames().next();
    }
    double total = counts.valueStream().mapToDouble(JsonNode::asDouble).sum();
    return counts
            .propertyStream()
            .sorted(Comparator.comparingLong(count -> -count.getValue().asLong()))
            .limit(MOST_VQPUS_NAMED)
            .map(
                count -> count.getKey() + " (" + percent(count.getValue().asDouble() / total) + ")")
            .collect(Collectors.joining(", ", "vQPUs ", ""))
        + (counts.size() > MOST_VQPUS_NAMED
            ? " and " + (counts.size() - MOST_VQPUS_NAMED) + " more"
            : "");
  }

  private static String percent(double share) {
    return share < 0.01 ? "<1%" : share > 0.99 ? ">99%" : Math.round(100 * share) + "%";
  }

  /** An optimiser's settings, without those that are off or unlimited. */
  public static String settings(JsonNode search) {
    return search.get("optimizer").asText()
        + ": "
        + search
            .propertyStream()
            .filter(
                setting ->
                    !setting.getKey().equals("optimizer")
                        && !setting.getValue().asText().matches("false|fixed|" + Integer.MAX_VALUE))
            .map(
                setting ->
                    setting.getKey()
                        + (setting.getValue().isBoolean()
                            ? ""
                            : " "
                                + (setting.getValue().isDouble()
                                    ? rounded(setting.getValue().asDouble())
                                    : setting.getValue().toString().replace("\"", ""))))
            .collect(Collectors.joining(", "));
  }

  public Text transpiled(JsonNode report) {
    row(
        "layout",
        report.get("layout").toString().replaceAll("[\\[\\]]", "")
            + " ("
            + report.get("qubits_used")
            + " qubits in use, "
            + report.get("swaps")
            + " SWAPs)");
    for (Map.Entry<String, JsonNode> basis : report.get("bases").properties()) {
      JsonNode cost = basis.getValue();
      String gates =
          cost.get("gates")
              .propertyStream()
              .map(gate -> gate.getValue() + " " + gate.getKey())
              .collect(Collectors.joining(", "));
      row(
          "basis " + basis.getKey(),
          "depth "
              + cost.get("depth")
              + ", "
              + gates
              + ", "
              + rounded(cost.get("duration_ns").asDouble() / 1000)
              + " us");
    }
    return this;
  }

  public Text solution(String label, Problem problem, Solution solution) {
    return row(
        label,
        solution instanceof Solution.Feasible feasible
            ? ProblemTypes.words(problem.kind()).objective() + " " + number(feasible.objective())
            : "infeasible: " + ((Solution.Infeasible) solution).reason());
  }

  public Text result(Problem problem, SolveResult result) {
    RunResult best = result.best();
    int runs = result.runs().size();
    JsonNode json = Json.parse(result.toJson(), "the result");
    backend(json).row("search", settings(json.get("search")));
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
      blank()
          .table(
              List.of(
                  List.of(runs + " runs", "best", "mean", "deviation", "feasible"),
                  statistics("raw", result.statistics(Outcome::raw)),
                  statistics("refined", result.statistics(Outcome::refined)),
                  statistics("control", result.statistics(Outcome::control))));
    }
    return this;
  }

  private static List<String> statistics(String label, Statistics of) {
    return List.of(
        label,
        number(of.best()),
        rounded(of.mean()),
        rounded(of.deviation()),
        rounded(100 * of.feasibilityRate()) + "%");
  }

  public Text line(String line) {
    text.append(line);
    return blank();
  }

  /** Each column as wide as its widest cell. */
  public Text table(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      line(
          IntStream.range(0, widths.length)
              .mapToObj(i -> row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
    return this;
  }

  public Text blank() {
    text.append('\n');
    return this;
  }

  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Every digit, and no ".0". */
  public static String number(double value) {
    return Double.isNaN(value)
        ? "-"
        : Double.isInfinite(value) ? "inf" : Json.number(value).toString();
  }

  public static String rounded(double value) {
    return number(
        Double.isFinite(value)
            ? new BigDecimal(value).round(new MathContext(6)).doubleValue()
            : value);
  }

  /** To two digits, in the largest unit of which there are at least two. */
  public static String duration(double seconds) {
    double[] units = {86_400, 3600, 60, 1};
    int unit = IntStream.range(0, 3).filter(i -> seconds >= 2 * units[i]).findFirst().orElse(3);
    double amount = new BigDecimal(seconds / units[unit]).round(new MathContext(2)).doubleValue();
    return number(amount) + " " + List.of("days", "h", "min", "s").get(unit);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
