package org.qorral.pce.problem.internal.maxcut;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.qorral.pce.Drawing;
import org.qorral.pce.Drawing.Layer;
import org.qorral.pce.Drawing.Point;

/** Draws a cut as two arcs of nodes or, where the edges are too many, as an adjacency matrix. */
final class CutDrawing {
  private static final int MOST_EDGES_DRAWN = 600;
  private static final int MOST_BLOCKS = 40;

  private CutDrawing() {}

  /** Each of {@code saved} is an edge's two nodes and its weight. */
  static Drawing of(JsonNode saved, List<Integer> solution, String objective) {
    List<double[]> edges =
        saved
            .valueStream()
            .map(edge -> edge.valueStream().mapToDouble(JsonNode::asDouble).toArray())
            .toList();
    int[] sides = solution.stream().mapToInt(side -> side).toArray();
    String title = "The refined cut, of weight " + objective;
    return edges.size() <= MOST_EDGES_DRAWN
        ? graph(title, sides, edges)
        : blocks(title, sides, edges);
  }

  /** Each node's rank, with all of side 0 first. */
  private static int[] ranks(int[] sides) {
    int[] next = {0, (int) IntStream.of(sides).filter(side -> side == 0).count()};
    return IntStream.of(sides).map(side -> next[side]++).toArray();
  }

  private static Drawing graph(String title, int[] sides, List<double[]> edges) {
    int[] ranks = ranks(sides);
    long first = IntStream.of(sides).filter(side -> side == 0).count();
    IntFunction<Point> place =
        node -> {
          double share =
              sides[node] == 0
                  ? (ranks[node] + 0.5) / (double) first
                  : ((double) (ranks[node] - first) + 0.5) / (double) (sides.length - first);
          return new Point(
              (2 * sides[node] - 1) * (0.7 + Math.sin(Math.PI * share)), Math.cos(Math.PI * share));
        };
    List<List<Point>> lines = List.of(new ArrayList<>(), new ArrayList<>());
    for (double[] edge : edges) {
      lines
          .get(sides[(int) edge[0]] ^ sides[(int) edge[1]])
          .addAll(List.of(place.apply((int) edge[0]), place.apply((int) edge[1]), Point.GAP));
    }
    List<Layer> layers = new ArrayList<>();
    for (int side : new int[] {0, 1}) {
      layers.add(
          new Layer(
              "side " + side,
              side,
              Drawing.Style.MARKS,
              IntStream.range(0, sides.length)
                  .filter(node -> sides[node] == side)
                  .mapToObj(place)
                  .toList()));
    }
    layers.add(
        new Layer(
            lines.get(0).size() / 3 + " edges uncut",
            Layer.GREY,
            Drawing.Style.DASHED_LINE,
            lines.get(0)));
    layers.add(
        new Layer(lines.get(1).size() / 3 + " edges cut", 5, Drawing.Style.LINE, lines.get(1)));
    return new Drawing.Plane(title, "", "", layers);
  }

  private static Drawing blocks(String title, int[] sides, List<double[]> edges) {
    int[] ranks = ranks(sides);
    int blocks = Math.min(MOST_BLOCKS, sides.length / 4);
    IntUnaryOperator block = rank -> (int) ((long) rank * blocks / sides.length);
    int[] members = new int[blocks];
    IntStream.of(ranks).forEach(rank -> members[block.applyAsInt(rank)]++);
    double[][] weights = new double[blocks][blocks];
    for (double[] edge : edges) {
      int u = block.applyAsInt(ranks[(int) edge[0]]);
      int v = block.applyAsInt(ranks[(int) edge[1]]);
      weights[u][v] += edge[2];
      weights[v][u] += edge[2];
    }
    List<Drawing.Cell> cells =
        IntStream.range(0, blocks * blocks)
            .mapToObj(
                at -> {
                  int u = at / blocks;
                  int v = at % blocks;
                  return new Drawing.Cell(
                      u, v, weights[u][v] / members[u] / (members[v] - (u == v ? 1 : 0)));
                })
            .toList();
    return new Drawing.Matrix(
        title,
        "The adjacency matrix, sorted by side: the cut is the top left and the bottom right quarter.",
        "block of nodes, side 0 first",
        "mean weight between two nodes",
        cells);
  }
}
