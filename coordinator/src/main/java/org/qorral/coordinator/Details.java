package org.qorral.coordinator;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Problem;
import org.qorral.pce.problem.BinPacking;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.problem.Tsp;

/** What a report draws besides a result: the best run's correlators, and the instance's shape. */
final class Details {
  private static final int FORMAT = 1;
  private static final int MOST_EDGES = 200_000;

  private Details() {}

  static String toJson(Problem problem, SolveResult result) {
    ObjectNode json = Json.object().put("format", FORMAT);
    json.set("correlators", Json.of(result.best().evaluation().correlators()));
    if (problem instanceof MaxCut graph && graph.edges().size() <= MOST_EDGES) {
      ArrayNode edges = json.putArray("edges");
      graph
          .edges()
          .forEach(
              edge -> edges.addArray().add(edge.u()).add(edge.v()).add(Json.number(edge.weight())));
    } else if (problem instanceof BinPacking packing) {
      json.put("capacity", packing.capacity()).set("sizes", Json.of(packing.sizes()));
    } else if (problem instanceof Tsp tsp) {
      List<Integer> tour = result.outcome().refined().values();
      json.set(
          "legs",
          Json.of(
              IntStream.range(0, tour.size())
                  .mapToDouble(
                      stop ->
                          tsp.distance(tour.get(stop) - 1, tour.get((stop + 1) % tour.size()) - 1))
                  .toArray()));
      tsp.coordinates()
          .ifPresent(
              cities ->
                  json.set(
                      "coordinates",
                      Json.of(cities.stream().map(city -> List.of(city.x(), city.y())).toList())));
    }
    return json + "\n";
  }
}
