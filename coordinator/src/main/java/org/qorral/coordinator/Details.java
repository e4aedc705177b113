package org.qorral.coordinator;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;

/** What a report draws besides a result: the best run's correlators, and the instance's shape. */
final class Details {
  private static final int FORMAT = 1;

  private Details() {}

  static String toJson(Problem problem, SolveResult result) {
    ObjectNode json = Json.object().put("format", FORMAT);
    json.set("correlators", Json.of(result.best().evaluation().correlators()));
    json.setAll(ProblemTypes.details(problem, result.outcome().refined().values()));
    return json + "\n";
  }
}
