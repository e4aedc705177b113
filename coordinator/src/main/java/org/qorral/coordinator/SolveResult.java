package org.qorral.coordinator;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Model;
import org.qorral.pce.Outcome;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;
import org.qorral.pce.run.Documents;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Settings;

/** The end of all runs of a solve. */
public final class SolveResult {
  private final Model model;
  private final RunPlan plan;
  private final String backendJson;
  private final List<RunResult> runs;
  private final List<Integer> frozenVariables;

  SolveResult(
      RunPlan plan, PoolCircuit circuit, List<RunResult> runs, List<Integer> frozenVariables) {
    this.plan = plan;
    model = plan.model();
    backendJson = circuit.toJson();
    this.frozenVariables = frozenVariables;
    this.runs = List.copyOf(runs);
  }

  /** What was decided for this solve, the method included. */
  public RunPlan plan() {
    return plan;
  }

  public List<RunResult> runs() {
    return runs;
  }

  /** The run with the best refined result; among equals, the best raw one, and then the first. */
  public RunResult best() {
    Comparator<RunResult> byRefined =
        Comparator.comparingDouble(run -> badness(run.outcome().refined()));
    return Collections.min(
        runs, byRefined.thenComparingDouble(run -> badness(run.outcome().raw())));
  }

  /** The best run's raw and refined results, beside the best control of as many random starts. */
  public Outcome outcome() {
    Solution control =
        runs.stream()
            .map(run -> run.outcome().control())
            .min(Comparator.comparingDouble(this::badness))
            .orElseThrow();
    return new Outcome(best().outcome().raw(), best().outcome().refined(), control);
  }

  private double badness(Solution solution) {
    if (solution instanceof Solution.Feasible feasible) {
      return model.problem().sense() == Sense.MINIMIZE
          ? feasible.objective()
          : -feasible.objective();
    }
    return Double.POSITIVE_INFINITY;
  }

  /** For example {@code statistics(Outcome::raw)}. */
  public Statistics statistics(Function<Outcome, Solution> kind) {
    return Statistics.of(
        runs.stream().map(run -> kind.apply(run.outcome())).toList(), model.problem().sense());
  }

  /** The variables, from 0, that no choice of angles could move. */
  public List<Integer> frozenVariables() {
    return frozenVariables;
  }

  /** The document that {@code qorral solve --json} prints. */
  public String toJson() {
    ObjectNode json = Documents.of(model);
    json.setAll((ObjectNode) Json.parse(backendJson, "the pool"));
    json.set("search", Documents.search(plan));
    json.set("frozen_variables", Json.of(frozenVariables));
    json.setAll(toJson(best(), outcome()));
    if (runs.size() > 1) {
      ObjectNode summary = json.putObject("summary");
      summary.put("seed", plan.get(Settings.SEED));
      summary.put("evaluations", runs.stream().mapToLong(RunResult::evaluations).sum());
      summary.put("seconds", runs.stream().mapToDouble(RunResult::seconds).sum());
      summary.set("raw", toJson(statistics(Outcome::raw)));
      summary.set("refined", toJson(statistics(Outcome::refined)));
      summary.set("control", toJson(statistics(Outcome::control)));
      ArrayNode list = json.putArray("runs");
      runs.forEach(run -> list.add(toJson(run, run.outcome())));
    }
    return Json.text(json);
  }

  private static ObjectNode toJson(RunResult run, Outcome outcome) {
    ObjectNode json =
        Json.object()
            .put("seed", run.seed())
            .put("evaluations", run.evaluations())
            .put("seconds", run.seconds());
    json.put("stop", run.stopReason()).put("starts", run.starts());
    json.set("loss", Json.number(run.evaluation().loss()));
    return json.setAll(Documents.of(outcome));
  }

  private static ObjectNode toJson(Statistics statistics) {
    ObjectNode json = Json.object();
    json.set("best", Json.number(statistics.best()));
    json.set("mean", Json.number(statistics.mean()));
    json.set("deviation", Json.number(statistics.deviation()));
    return json.put("feasibility_rate", statistics.feasibilityRate());
  }
}
