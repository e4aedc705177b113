package org.qorral.pce.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Method;
import org.qorral.circuit.io.Json;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.SolveSettings;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Model;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.Solution;
import org.qorral.pce.optimize.Guidance;

/** Models, settings and solutions as JSON. Scripts rely on these keys. */
public final class Documents {
  private Documents() {}

  public static ObjectNode of(Model model) {
    Problem problem = model.problem();
    return Json.object()
        .put("problem", problem.kind())
        .put("size", problem.size())
        .put("sense", problem.sense().name().toLowerCase(Locale.ROOT))
        .put("variables", problem.variables())
        .put("k", model.encoding().order())
        .put("qubits", model.encoding().qubits())
        .put("layers", model.layers())
        .put("parameters", model.circuit().parameters())
        .put("ansatz", model.ansatz().name().toLowerCase(Locale.ROOT))
        .setAll(of(model.lossSettings()));
  }

  private static ObjectNode of(LossSettings loss) {
    ObjectNode json = Json.object();
    json.set("alpha", Double.isInfinite(loss.alpha()) ? Json.of("inf") : Json.of(loss.alpha()));
    json.put("beta", loss.beta()).set("penalties", Json.of(loss.penalties()));
    return json;
  }

  public static ObjectNode of(Solution solution) {
    ObjectNode json = Json.object().put("feasible", solution instanceof Solution.Feasible);
    json.set(
        "objective",
        Json.number(
            solution instanceof Solution.Feasible feasible ? feasible.objective() : Double.NaN));
    json.set("solution", Json.of(solution.values()));
    if (solution instanceof Solution.Infeasible infeasible) {
      json.put("reason", infeasible.reason());
    }
    return json;
  }

  /** A noise model without its device's name and date, which change no number. */
  public static JsonNode noiseIdentity(String noiseJson) {
    return ((ObjectNode) Json.parse(noiseJson, "a vQPU's noise model"))
        .remove(List.of("device", "date"));
  }

  /** The optimiser and what guides it. */
  public static ObjectNode search(SolveSettings settings) {
    Guidance guidance = settings.guidance();
    ObjectNode json = Json.object();
    json.setAll((ObjectNode) Json.of(settings.optimizer().settings()));
    guidance.target().ifPresent(target -> json.set("stop-at", Json.number(target)));
    return json.put("alpha-schedule", guidance.schedule().name().toLowerCase(Locale.ROOT))
        .put("keep-best", guidance.keepBest())
        .put("warm-start", !guidance.warmStart().isEmpty());
  }

  /** Everything that decides a solve's result, and nothing else. */
  public static ObjectNode settings(
      Model model, SolveSettings settings, Optional<String> noiseJson) {
    ObjectNode json = of(model);
    json.setAll(search(settings));
    json.put("smooth", ProblemTypes.isSmooth(model.problem()))
        .set("warm-start", Json.of(settings.guidance().warmStart()));
    Execution execution = settings.execution();
    json.put("seed", settings.seed()).put("runs", settings.runs());
    json.put("shots", execution.shotCount() == 0 ? null : Long.valueOf(execution.shotCount()));
    json.put("shares", execution.shares());
    json.set("noise", noiseJson.map(Documents::noiseIdentity).orElse(null));
    CompileOptions options = execution.options();
    json.put("method", options.method().label())
        .put("trajectories", options.method() == Method.TRAJECTORIES ? options.trajectories() : 0)
        .put("mitigate", options.mitigation());
    if (options.method() == Method.MPS) {
      json.put("max-bond", options.maxBond());
    }
    json.put("spare-qubits", options.spareQubits()).set("layout", Json.of(options.layout()));
    return json.put(
        "time-limit",
        settings.timeLimit().map(limit -> 1e-3 * (double) limit.toMillis()).orElse(null));
  }
}
