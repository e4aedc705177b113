package org.qorral.pce.problem.internal.maxcut;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Drawing;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemType;
import org.qorral.pce.io.Format;
import org.qorral.pce.io.internal.Columns;
import org.qorral.pce.io.internal.Table;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.problem.internal.MatrixHash;
import org.qorral.pce.problem.internal.SmoothSpins;
import org.qorral.pce.problem.internal.SpinGlass;

/** Registers {@link MaxCut}. */
public final class MaxCutType implements ProblemType<MaxCut, MaxCutType.Data> {
  private static final int MOST_EDGES_SAVED = 200_000;

  public record Data(int nodes, List<MaxCut.Edge> edges) {}

  @Override
  public List<String> kinds() {
    return List.of("maxcut");
  }

  @Override
  public Class<MaxCut> problemClass() {
    return MaxCut.class;
  }

  @Override
  public Class<Data> dataClass() {
    return Data.class;
  }

  @Override
  public Data toData(MaxCut problem) {
    return new Data(problem.size(), problem.edges());
  }

  @Override
  public MaxCut fromData(Data data) {
    return MaxCut.of(data.nodes(), data.edges());
  }

  @Override
  public List<Format> formats() {
    return Stream.concat(
            GraphReader.FORMATS.stream(),
            Table.formats("csv-edges", "maxcut", Columns.Content.EDGES, EdgeTable::read))
        .toList();
  }

  @Override
  public String filesHint() {
    return "a graph (Gset, DIMACS, CSV edges)";
  }

  @Override
  public Words words() {
    return new Words("nodes", "cut", "cut weight");
  }

  @Override
  public Problem smooth(MaxCut problem) {
    return new SmoothSpins(problem, new SpinGlass(new double[problem.size()], problem.edges()));
  }

  @Override
  public String content(MaxCut problem) {
    return String.valueOf(
        problem.edges().stream()
            .mapToLong(edge -> MatrixHash.entry(edge.u(), edge.v(), edge.weight()))
            .sum());
  }

  @Override
  public ObjectNode details(MaxCut problem, List<Integer> solution) {
    ObjectNode details = Json.object();
    if (problem.edges().size() <= MOST_EDGES_SAVED) {
      ArrayNode edges = details.putArray("edges");
      for (MaxCut.Edge edge : problem.edges()) {
        edges.addArray().add(edge.u()).add(edge.v()).add(Json.number(edge.weight()));
      }
    }
    return details;
  }

  @Override
  public Optional<Drawing> draw(JsonNode details, List<Integer> solution, String objective) {
    return details.optional("edges").map(edges -> CutDrawing.of(edges, solution, objective));
  }
}
