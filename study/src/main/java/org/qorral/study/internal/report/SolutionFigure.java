package org.qorral.study.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.qorral.study.internal.chart.Figure;
import org.qorral.study.internal.chart.Point;
import org.qorral.study.internal.chart.Scale;
import org.qorral.study.internal.chart.Series;
import org.qorral.study.internal.table.Cells;

/** Draws a solve's refined solution. */
final class SolutionFigure {
  private static final int MOST_EDGES_DRAWN = 600;
  private static final int MOST_BLOCKS = 40;
  private static final String NAME = "solution";

  private SolutionFigure() {}

  static Figure of(JsonNode result, JsonNode details) {
    int[] solution =
        result.at("/refined/solution").valueStream().mapToInt(JsonNode::asInt).toArray();
    String objective = result.at("/refined/objective").asText();
    if (details.has("edges")) {
      List<double[]> edges = details.get("edges").valueStream().map(RunReport::numbers).toList();
      String title = "The refined cut, of weight " + objective;
      return edges.size() <= MOST_EDGES_DRAWN
          ? graph(title, solution, edges)
          : blocks(title, solution, edges);
    }
    if (details.has("sizes")) {
      return bins(
          "The refined packing, in " + objective + " bins",
          solution,
          RunReport.numbers(details.get("sizes")),
          details.path("capacity").asDouble());
    }
    String tour = "The refined tour, of length " + objective;
    if (details.has("coordinates")) {
      return map(tour, solution, details.get("coordinates"));
    }
    if (details.has("legs")) {
      return legs(tour, RunReport.numbers(details.get("legs")));
    }
    return bits("The refined solution, with objective " + objective, solution);
  }

  /** Each node's rank, with all of side 0 first. */
  private static int[] ranks(int[] sides) {
    int[] next = {0, (int) IntStream.of(sides).filter(side -> side == 0).count()};
    return IntStream.of(sides).map(side -> next[side]++).toArray();
  }

  private static Figure graph(String title, int[] sides, List<double[]> edges) {
    int[] ranks = ranks(sides);
    long first = IntStream.of(sides).filter(side -> side == 0).count();
    IntFunction<Point> place =
        node -> {
          double share =
              sides[node] == 0
                  ? (ranks[node] + 0.5) / (double) first
                  : ((double) (ranks[node] - first) + 0.5) / (double) (sides.length - first);
          return Point.at(
              (2 * sides[node] - 1) * (0.7 + Math.sin(Math.PI * share)), Math.cos(Math.PI * share));
        };
    List<List<Point>> lines = List.of(new ArrayList<>(), new ArrayList<>());
    for (double[] edge : edges) {
      lines
          .get(sides[(int) edge[0]] ^ sides[(int) edge[1]])
          .addAll(
              List.of(
                  place.apply((int) edge[0]), place.apply((int) edge[1]), Point.at(0, Double.NaN)));
    }
    List<Series> series = new ArrayList<>();
    for (int side : new int[] {0, 1}) {
      series.add(
          new Series(
              "side " + side,
              side,
              Series.Style.MARKS,
              IntStream.range(0, sides.length)
                  .filter(node -> sides[node] == side)
                  .mapToObj(place)
                  .toList()));
    }
    series.add(
        new Series(
            lines.get(0).size() / 3 + " edges uncut",
            Series.GREY,
            Series.Style.DASHED,
            lines.get(0)));
    series.add(
        new Series(lines.get(1).size() / 3 + " edges cut", 5, Series.Style.LINE, lines.get(1)));
    return new Figure.Drawing(NAME, title, "", Scale.hidden(), Scale.hidden(), series);
  }

  private static Figure blocks(String title, int[] sides, List<double[]> edges) {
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
    List<Figure.Tile> tiles =
        IntStream.range(0, blocks * blocks)
            .mapToObj(
                at -> {
                  int u = at / blocks;
                  int v = at % blocks;
                  return new Figure.Tile(
                      u, v, weights[u][v] / members[u] / (members[v] - (u == v ? 1 : 0)));
                })
            .toList();
    Scale axis = Scale.whole("block of nodes, side 0 first");
    return new Figure.HeatMap(
        NAME,
        title,
        "The adjacency matrix, sorted by side: the cut is the top left and the bottom right quarter.",
        axis,
        axis,
        Scale.linear("mean weight between two nodes"),
        tiles);
  }

  private static Figure bins(String title, int[] bins, double[] sizes, double capacity) {
    double[] loads = new double[IntStream.of(bins).max().orElseThrow() + 1];
    List<Point> items = new ArrayList<>();
    for (int item = 0; item < bins.length; item++) {
      double below = loads[bins[item]];
      loads[bins[item]] += sizes[item] / capacity;
      items.add(new Point(bins[item], loads[bins[item]], below, loads[bins[item]]));
    }
    return new Figure.Bars(
        NAME,
        title,
        "Each block is an item.",
        Scale.whole("bin"),
        Scale.share("load, of the capacity " + Cells.shown(capacity)),
        0.8,
        List.of(new Series("", 0, Series.Style.MARKS, items)));
  }

  private static Figure map(String title, int[] tour, JsonNode coordinates) {
    List<Point> stops =
        IntStream.rangeClosed(0, tour.length)
            .mapToObj(stop -> RunReport.numbers(coordinates.path(tour[stop % tour.length] - 1)))
            .map(city -> Point.at(city[0], city[1]))
            .toList();
    return new Figure.Drawing(
        NAME,
        title,
        "",
        Scale.linear("first coordinate, as in the file"),
        Scale.linear("second coordinate"),
        List.of(
            new Series("start", 1, Series.Style.MARKS, stops.subList(0, 1)),
            new Series("tour", 0, Series.Style.JOINED, stops)));
  }

  private static Figure legs(String title, double[] legs) {
    List<Point> bars =
        IntStream.range(0, legs.length)
            .mapToObj(leg -> new Point(leg + 1, legs[leg], 0, legs[leg]))
            .toList();
    return new Figure.Bars(
        NAME,
        title,
        "The file has no coordinates.",
        Scale.whole("leg of the tour"),
        Scale.linear("length, in the file's units"),
        0.8,
        List.of(new Series("", 0, Series.Style.MARKS, bars)));
  }

  private static Figure bits(String title, int[] bits) {
    int across = bits.length <= 100 ? 10 : 100;
    List<Series> series =
        IntStream.range(0, 2)
            .mapToObj(
                bit ->
                    new Series(
                        "bit " + bit,
                        bit,
                        bit == 0 ? Series.Style.HOLLOW_MARKS : Series.Style.MARKS,
                        IntStream.range(0, bits.length)
                            .filter(i -> bits[i] == bit)
                            .mapToObj(i -> Point.at(i % across, i - i % across))
                            .toList()))
            .toList();
    return new Figure.Plot(
        NAME,
        title,
        "",
        Scale.whole("variable modulo " + across),
        Scale.whole("first variable of the row, from 0"),
        series);
  }
}
