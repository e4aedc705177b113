package org.qorral.pce.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Method;
import org.qorral.circuit.io.Json;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Model;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.Solution;
import org.qorral.pce.optimize.OptimizerType;
import org.qorral.pce.optimize.OptimizerTypes;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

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

  /** The optimiser and what guides it. */
  public static ObjectNode search(RunPlan plan) {
    RunSpec spec = plan.spec();
    OptimizerType type = plan.optimizer();
    ObjectNode json =
        OptimizerTypes.describe(
            type, spec.only(Settings.join(List.of(List.of(Settings.STEPS), type.settings()))));
    spec.find(Settings.STOP_AT).ifPresent(target -> json.set("stop-at", Json.number(target)));
    json.setAll(spec.only(List.of(Settings.ALPHA_SCHEDULE, Settings.KEEP_BEST)).toJson());
    return json.put(
        "warm-start", spec.has(Settings.WARM_START) || spec.has(Settings.WARM_SOLUTION));
  }

  /** What a run folder records of a plan: all that decides the result. */
  public static ObjectNode settings(RunPlan plan) {
    RunSpec spec = plan.spec();
    ObjectNode json = of(plan.model());
    json.setAll(search(plan));
    json.put("smooth", ProblemTypes.isSmooth(plan.model().problem()))
        .put("classical-start", spec.has(Settings.WARM_START))
        .set("warm-start", Json.of(plan.warmStart(0).map(Solution::values).orElse(List.of())));
    json.setAll(
        spec.only(
                List.of(
                    Settings.SEED,
                    Settings.RUNS,
                    Settings.METHOD,
                    Settings.MITIGATE,
                    Settings.LAYOUT))
            .toJson());
    json.put("shots", spec.find(Settings.SHOTS).orElse(null))
        .put("shares", spec.find(Settings.SHARES).orElse(1))
        .set("noise", Hardware.noiseIdentity(plan.hardware().noiseJson()).orElse(null));
    CompileOptions options = plan.options();
    json.put("trajectories", options.method() == Method.TRAJECTORIES ? options.trajectories() : 0);
    if (options.method() == Method.MPS) {
      json.put("max-bond", options.maxBond());
    }
    return json.put("spare-qubits", options.spareQubits())
        .put(
            "time-limit",
            plan.timeLimit().map(limit -> 1e-3 * (double) limit.toMillis()).orElse(null));
  }

  /** The three results under their names. */
  public static ObjectNode of(Outcome outcome) {
    ObjectNode json = Json.object();
    json.set("raw", of(outcome.raw()));
    json.set("refined", of(outcome.refined()));
    return json.set("control", of(outcome.control()));
  }
}
