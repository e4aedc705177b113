package org.qorral.pce.problem.internal.maxcut;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.io.Format;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.io.Source;
import org.qorral.pce.io.internal.CountedLines;
import org.qorral.pce.io.internal.Dimacs;
import org.qorral.pce.io.internal.Numbers;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.problem.MaxCut.Edge;

/** Graphs that announce their size: the Gset layout, shared by Biq Mac and QOPTLib, and DIMACS. */
final class GraphReader {
  static final List<Format> FORMATS =
      List.of(
          new Format(
              "gset",
              Format.Evidence.COUNTS,
              GraphReader::isGset,
              (source, options) -> CountedLines.read(source, lines -> readGset(source, lines))),
          new Format(
              "dimacs",
              Format.Evidence.DECLARATION,
              (source, options) -> Dimacs.declares(source, "edge", "edges", "col"),
              (source, options) -> readDimacs(source)));

  private GraphReader() {}

  /**
   * An entry on the diagonal is no edge, so it counts against a graph unless a problem is named.
   */
  private static boolean isGset(Source source, ReadOptions options) {
    CountedLines file = CountedLines.of(source);
    return file.listsEntries(
            /* weightsOptional= */ options.kind().orElse("maxcut").equals("maxcut"))
        && (options.kind().isPresent() || !file.hasDiagonalEntry());
  }

  /** Reads "nodes edges", then one "i j [weight]" a line. */
  private static MaxCut readGset(Source source, List<Line> lines) {
    Numbers numbers = Numbers.in(source, lines);
    Line header = lines.get(0);
    List<String> counts = header.fields();
    int nodes = numbers.whole(header, counts.get(0), "the node count", 2, MaxCut.MAX_NODES);
    int announced = numbers.whole(header, counts.get(1), "the edge count", 1, Source.MAX_ENTRIES);
    List<Line> body = lines.subList(1, lines.size());
    source.expectCount(header, announced, "edges", body);
    boolean weighted = body.get(0).fields().size() > 2;
    if (!weighted) {
      source.notice("line %d is read as the node and edge counts, not as data", header.number());
    }
    if (counts.size() > 2) {
      source.notice("ignored '%s' after the counts on line %d", counts.get(2), header.number());
    }
    int width = weighted ? 3 : 2;
    List<Edge> edges = new ArrayList<>();
    for (Line line : body) {
      List<String> fields = source.fields(line, width, width, weighted ? "i j weight" : "i j");
      int u = numbers.whole(line, fields.get(0), "a node", 1, nodes);
      int v = numbers.whole(line, fields.get(1), "a node", 1, nodes);
      if (u == v) {
        throw loop(source, line, fields.get(0));
      }
      double weight = weighted ? numbers.real(line, fields.get(2), "the weight") : 1;
      edges.add(new Edge(u - 1, v - 1, weight));
    }
    return addingRepeats(source, header, nodes, edges);
  }

  static InvalidInputException loop(Source source, Line line, String node) {
    return source.error(
        line,
        "node %s is joined to itself, which no cut can cross; remove the loop, or give a QUBO as 'variables entries' and then 'i j coefficient' lines",
        node);
  }

  static MaxCut addingRepeats(Source source, Line place, int nodes, List<Edge> edges) {
    MaxCut graph = source.at(place, () -> MaxCut.of(nodes, edges));
    if (graph.edges().size() < edges.size()) {
      source.notice(
          "the %d edges listed join %d different pairs; the weights of a repeated pair add up",
          edges.size(), graph.edges().size());
    }
    return graph;
  }

  /** Reads "p edge nodes edges", then one "e i j [weight]" a line. */
  private static MaxCut readDimacs(Source source) {
    Dimacs file = Dimacs.of(source).orElseThrow();
    Line header = file.header();
    List<Line> body = file.readBody();
    Numbers numbers = Numbers.in(source, file.lines());
    List<String> counts = source.fields(header, 4, 4, "p edge nodes edges");
    int nodes = numbers.whole(header, counts.get(2), "the node count", 2, MaxCut.MAX_NODES);
    int announced = numbers.whole(header, counts.get(3), "the edge count", 1, Source.MAX_ENTRIES);
    List<Edge> edges = distinctEdges(source, numbers, body, nodes);
    // Files that list both directions count either the lines or the edges.
    if (edges.size() != announced || body.size() != 2 * announced) {
      source.expectCount(header, announced, "edges", body);
    }
    if (edges.size() < body.size()) {
      source.notice(
          "the %d edge lines hold %d different edges; repeats count once, and loops not at all",
          body.size(), edges.size());
    }
    return source.at(header, () -> MaxCut.of(nodes, edges));
  }

  private static List<Edge> distinctEdges(
      Source source, Numbers numbers, List<Line> body, int nodes) {
    record Pair(int low, int high) {}
    Map<Pair, Double> weights = new HashMap<>();
    List<Edge> edges = new ArrayList<>();
    for (Line line : body) {
      List<String> fields = source.fields(line, 3, 4, "e i j [weight]");
      if (!fields.get(0).equalsIgnoreCase("e")) {
        throw source.error(
            line, "a line of type '%s' is not read; keep only c, p and e lines", fields.get(0));
      }
      int u = numbers.whole(line, fields.get(1), "a node", 1, nodes);
      int v = numbers.whole(line, fields.get(2), "a node", 1, nodes);
      double weight = fields.size() == 4 ? numbers.real(line, fields.get(3), "the weight") : 1;
      Double earlier = weights.putIfAbsent(new Pair(Math.min(u, v), Math.max(u, v)), weight);
      if (earlier == null && u != v) {
        edges.add(new Edge(u - 1, v - 1, weight));
      } else if (earlier != null && earlier != weight) {
        throw source.error(
            line,
            "edge %d %d was listed before with the weight %s; keep one of them",
            u,
            v,
            earlier);
      }
    }
    return edges;
  }
}
