package org.qorral.study.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.AbstractXYItemRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;

/** The plots of figures that are made of {@link Series}. */
final class Plots {
  private static final BasicStroke SOLID = new BasicStroke(1.5f);
  private static final BasicStroke DASHES =
      new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);

  /**
   * The part of a category's width over which its markers are spread, so that none hides another.
   */
  private static final double SPREAD = 0.66;

  private Plots() {}

  static XYPlot lines(Figure figure, List<Series> all) {
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setCapLength(0);
    renderer.setErrorStroke(new BasicStroke(1));
    renderer.setDrawSeriesLineAsPath(true);
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    List<Series> marked = all.stream().filter(Plots::hasMarkers).toList();
    for (int i = 0; i < all.size(); i++) {
      Series series = all.get(i);
      Series.Style style = series.style();
      boolean hollow = style == Series.Style.HOLLOW_MARKS || style == Series.Style.HOLLOW_JOINED;
      boolean spread = figure.x().kind() == Scale.Kind.CATEGORIES && hasMarkers(series);
      data.addSeries(
          points(
              figure,
              series,
              i,
              spread ? SPREAD * ((marked.indexOf(series) + 0.5) / marked.size() - 0.5) : 0,
              0));
      paint(renderer, all, i);
      renderer.setSeriesShape(i, Palette.marker(series.hue()));
      renderer.setSeriesShapesVisible(i, hasMarkers(series));
      renderer.setSeriesShapesFilled(i, !hollow);
      renderer.setSeriesLinesVisible(
          i, style != Series.Style.MARKS && style != Series.Style.HOLLOW_MARKS);
      renderer.setSeriesStroke(i, style == Series.Style.DASHED || hollow ? DASHES : SOLID);
    }
    return frame(figure, new XYPlot(data, null, null, renderer));
  }

  private static boolean hasMarkers(Series series) {
    return series.style() != Series.Style.LINE && series.style() != Series.Style.DASHED;
  }

  /** Widens one axis until a unit is as long on both, for a data area of about this shape. */
  static XYPlot drawing(Figure.Drawing figure, double aspect) {
    XYPlot plot = lines(figure, figure.series());
    ValueAxis x = plot.getDomainAxis();
    ValueAxis y = plot.getRangeAxis();
    double height = Math.max(y.getRange().getLength(), x.getRange().getLength() / aspect);
    x.setRangeAboutValue(x.getRange().getCentralValue(), height * aspect);
    y.setRangeAboutValue(y.getRange().getCentralValue(), height);
    return plot;
  }

  static XYPlot bars(Figure.Bars figure) {
    XYBarRenderer renderer = new XYBarRenderer();
    renderer.setUseYInterval(true);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    renderer.setDrawBarOutline(true);
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    for (int i = 0; i < figure.series().size(); i++) {
      data.addSeries(points(figure, figure.series().get(i), i, 0, figure.width()));
      paint(renderer, figure.series(), i);
      renderer.setSeriesOutlinePaint(i, Color.WHITE);
    }
    XYPlot plot = frame(figure, new XYPlot(data, null, null, renderer));
    plot.getRangeAxis().setLowerMargin(0);
    return plot;
  }

  private static void paint(AbstractXYItemRenderer renderer, List<Series> all, int index) {
    int hues = 1 + all.stream().mapToInt(Series::hue).max().orElse(0);
    renderer.setSeriesPaint(index, Palette.colour(all.get(index).hue(), hues));
    renderer.setSeriesVisibleInLegend(index, !all.get(index).label().isEmpty());
    renderer.setLegendItemLabelGenerator((data, series) -> Svg.printable(all.get(series).label()));
  }

  private static XYIntervalSeries points(
      Figure figure, Series series, int key, double shift, double width) {
    XYIntervalSeries points = new XYIntervalSeries(key, false, true);
    double least = figure.y().kind() == Scale.Kind.LOG ? 0 : Double.NEGATIVE_INFINITY;
    for (Point point : series.points()) {
      double x = point.x() + shift;
      double y = point.y() > least ? point.y() : Double.NaN;
      points.add(
          x,
          x - width / 2,
          x + width / 2,
          y,
          point.low() > least ? point.low() : y,
          Double.isNaN(point.high()) ? y : point.high());
    }
    return points;
  }

  static XYPlot frame(Figure figure, XYPlot plot) {
    plot.setDomainAxis(Axes.of(figure.x(), true, figure instanceof Figure.Plot));
    plot.setRangeAxis(Axes.of(figure.y(), false, false));
    Color grid = new Color(0xE4E4E4);
    plot.setDomainGridlinesVisible(
        figure.x().kind() != Scale.Kind.CATEGORIES && figure.x().kind() != Scale.Kind.HIDDEN);
    plot.setRangeGridlinesVisible(
        figure.y().kind() != Scale.Kind.CATEGORIES && figure.y().kind() != Scale.Kind.HIDDEN);
    plot.setDomainGridlinePaint(grid);
    plot.setRangeGridlinePaint(grid);
    plot.setDomainGridlineStroke(new BasicStroke(0.7f));
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setBackgroundPaint(Color.WHITE);
    return plot;
  }
}
