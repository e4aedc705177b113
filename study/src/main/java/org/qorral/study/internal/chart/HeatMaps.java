package org.qorral.study.internal.chart;

import java.awt.Color;
import java.util.List;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.DefaultXYZDataset;
import org.qorral.study.internal.table.Cells;
import org.qorral.study.internal.table.Sample;

/** A heat map's plot and its colour bar. */
final class HeatMaps {
  private static final int SHADES = 64;
  private static final int MOST_LABELLED_ACROSS = 12;

  private final Figure.HeatMap figure;
  private final List<Figure.Tile> tiles;
  private final LookupPaintScale colours;

  HeatMaps(Figure.HeatMap figure) {
    this.figure = figure;
    tiles = figure.tiles().stream().filter(tile -> Double.isFinite(tile.value())).toList();
    Sample values = Sample.of(tiles.stream().mapToDouble(Figure.Tile::value));
    boolean unit =
        figure.colour().kind() == Scale.Kind.UNIT
            || figure.colour().kind() == Scale.Kind.SHARE
            || tiles.isEmpty();
    double padding =
        values.least() == values.most() ? Math.max(0.5, 1e-6 * Math.abs(values.most())) : 0;
    double low = unit ? 0 : values.least() - padding;
    double high = unit ? 1 : values.most() + padding;
    colours = new LookupPaintScale(low, high, Color.WHITE);
    for (int shade = 0; shade < SHADES; shade++) {
      colours.add(low + (high - low) * shade / SHADES, Palette.viridis(shade / (SHADES - 1.0)));
    }
  }

  XYPlot plot() {
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries(
        0,
        new double[][] {
          tiles.stream().mapToDouble(Figure.Tile::x).toArray(),
          tiles.stream().mapToDouble(Figure.Tile::y).toArray(),
          tiles.stream().mapToDouble(Figure.Tile::value).toArray()
        });
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setPaintScale(colours);
    XYPlot plot = Plots.frame(figure, new XYPlot(data, null, null, renderer));
    int across = figure.x().categories().size();
    if (across > 0
        && across <= MOST_LABELLED_ACROSS
        && figure.y().categories().size() <= 2 * MOST_LABELLED_ACROSS) {
      tiles.forEach(tile -> plot.addAnnotation(label(tile)));
    }
    return plot;
  }

  private XYTextAnnotation label(Figure.Tile tile) {
    String text =
        figure.colour().kind() == Scale.Kind.SHARE
            ? Math.round(100 * tile.value()) + "%"
            : Cells.shown(
                Math.abs(tile.value()) < 10 ? Math.rint(100 * tile.value()) / 100 : tile.value());
    XYTextAnnotation label = new XYTextAnnotation(text, tile.x(), tile.y());
    label.setFont(Axes.FONT);
    label.setPaint(
        tile.value() < (colours.getLowerBound() + colours.getUpperBound()) / 2
            ? Color.WHITE
            : Color.BLACK);
    return label;
  }

  PaintScaleLegend colourBar() {
    PaintScaleLegend bar = new PaintScaleLegend(colours, Axes.of(figure.colour(), false, false));
    bar.getAxis().setRange(colours.getLowerBound(), colours.getUpperBound());
    bar.setPosition(RectangleEdge.RIGHT);
    bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    bar.setSubdivisionCount(SHADES);
    bar.setMargin(10, 6, 48, 6);
    bar.setVisible(!tiles.isEmpty());
    return bar;
  }
}
