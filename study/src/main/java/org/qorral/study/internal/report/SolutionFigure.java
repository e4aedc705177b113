package org.qorral.study.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qorral.pce.Drawing;
import org.qorral.pce.ProblemType;
import org.qorral.pce.ProblemTypes;
import org.qorral.study.internal.chart.Figure;
import org.qorral.study.internal.chart.Point;
import org.qorral.study.internal.chart.Scale;
import org.qorral.study.internal.chart.Series;

/** Draws a solve's refined solution. */
final class SolutionFigure {
  private static final String NAME = "solution";

  private SolutionFigure() {}

  static Figure of(JsonNode result, JsonNode details) {
    List<Integer> solution =
        result.at("/refined/solution").valueStream().map(JsonNode::asInt).toList();
    String objective = result.at("/refined/objective").asText();
    return ProblemTypes.named(result.path("problem").asText())
        .flatMap(type -> draw(type, details, solution, objective))
        .map(SolutionFigure::figure)
        .orElseGet(() -> bits("The refined solution, with objective " + objective, solution));
  }

  /** Reports a value that the details lack in the same way, however the type asked for it. */
  private static Optional<Drawing> draw(
      ProblemType<?, ?> type, JsonNode details, List<Integer> solution, String objective) {
    try {
      return type.draw(details, solution, objective);
    } catch (IllegalArgumentException e) {
      throw new NoSuchElementException(e);
    }
  }

  private static Figure figure(Drawing drawing) {
    if (drawing instanceof Drawing.Plane plane) {
      return new Figure.Drawing(
          NAME,
          plane.title(),
          "",
          axis(plane.xLabel()),
          axis(plane.yLabel()),
          plane.layers().stream().map(SolutionFigure::series).toList());
    }
    if (drawing instanceof Drawing.Bars bars) {
      List<Point> points =
          bars.bars().stream()
              .map(bar -> new Point(bar.position(), bar.top(), bar.bottom(), bar.top()))
              .toList();
      return new Figure.Bars(
          NAME,
          bars.title(),
          bars.note(),
          Scale.whole(bars.xLabel()),
          bars.shares() ? Scale.share(bars.yLabel()) : Scale.linear(bars.yLabel()),
          0.8,
          List.of(new Series("", 0, Series.Style.MARKS, points)));
    }
    Drawing.Matrix matrix = (Drawing.Matrix) drawing;
    Scale axis = Scale.whole(matrix.label());
    return new Figure.HeatMap(
        NAME,
        matrix.title(),
        matrix.note(),
        axis,
        axis,
        Scale.linear(matrix.valueLabel()),
        matrix.cells().stream()
            .map(cell -> new Figure.Tile(cell.x(), cell.y(), cell.value()))
            .toList());
  }

  private static Scale axis(String label) {
    return label.isEmpty() ? Scale.hidden() : Scale.linear(label);
  }

  private static Series series(Drawing.Layer layer) {
    Series.Style style =
        switch (layer.style()) {
          case MARKS -> Series.Style.MARKS;
          case MARKS_AND_LINE -> Series.Style.JOINED;
          case LINE -> Series.Style.LINE;
          case DASHED_LINE -> Series.Style.DASHED;
        };
    return new Series(
        layer.label(),
        layer.colour() == Drawing.Layer.GREY ? Series.GREY : layer.colour(),
        style,
        layer.points().stream().map(point -> Point.at(point.x(), point.y())).toList());
  }

  private static Figure bits(String title, List<Integer> bits) {
    int across = bits.size() <= 100 ? 10 : 100;
    List<Series> series =
        IntStream.range(0, 2)
            .mapToObj(
                bit ->
                    new Series(
                        "bit " + bit,
                        bit,
                        bit == 0 ? Series.Style.HOLLOW_MARKS : Series.Style.MARKS,
                        IntStream.range(0, bits.size())
                            .filter(i -> bits.get(i) == bit)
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
