package org.qorral.study.internal.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.qorral.study.internal.table.Cells;

/** JFreeChart's axis for each kind of {@link Scale}. */
final class Axes {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final int LONGEST_NAME = 26;
  private static final int CHARACTERS_ACROSS = 80;

  private Axes() {}

  static ValueAxis of(Scale scale, boolean horizontal, boolean banded) {
    ValueAxis axis =
        switch (scale.kind()) {
          case CATEGORIES -> categories(scale.categories(), horizontal, banded);
          case LOG -> new Decades();
          default -> numbers(scale.kind(), horizontal);
        };
    axis.setLabel(Svg.printable(scale.label()));
    axis.setLabelFont(FONT.deriveFont(13f));
    axis.setTickLabelFont(FONT);
    axis.setVisible(scale.kind() != Scale.Kind.HIDDEN);
    return axis;
  }

  private static NumberAxis numbers(Scale.Kind kind, boolean horizontal) {
    NumberAxis axis = new NumberAxis();
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeStickyZero(false);
    axis.setAutoRangeMinimumSize(kind == Scale.Kind.WHOLE ? 2 : 0.01);
    // Padding around the labels leaves space for fewer ticks.
    axis.setTickLabelInsets(
        horizontal ? new RectangleInsets(2, 14, 2, 14) : new RectangleInsets(9, 4, 9, 4));
    axis.setStandardTickUnits(
        kind == Scale.Kind.WHOLE
            ? NumberAxis.createIntegerTickUnits(Locale.ROOT)
            : NumberAxis.createStandardTickUnits(Locale.ROOT));
    if (kind == Scale.Kind.SHARE) {
      axis.setRange(-0.04, 1.04);
      axis.setTickUnit(
          new NumberTickUnit(
              0.2, new DecimalFormat("0%", DecimalFormatSymbols.getInstance(Locale.ROOT))));
    }
    return axis;
  }

  private static SymbolAxis categories(List<String> names, boolean horizontal, boolean banded) {
    String[] labels =
        names.stream()
            .map(
                name ->
                    Svg.printable(
                        name.length() > LONGEST_NAME
                            ? name.substring(0, LONGEST_NAME / 2)
                                + "…"
                                + name.substring(name.length() - LONGEST_NAME / 2)
                            : name))
            .toArray(String[]::new);
    SymbolAxis axis = new SymbolAxis("", labels);
    axis.setGridBandsVisible(banded);
    axis.setGridBandPaint(new Color(0xF3F3F3));
    axis.setRange(-0.5, labels.length - 0.5);
    axis.setVerticalTickLabels(
        horizontal
            && labels.length * (2 + Stream.of(labels).mapToInt(String::length).max().orElse(0))
                > CHARACTERS_ACROSS);
    return axis;
  }

  /**
   * Ticks at powers of ten, and at 2 and 5 times those on a short axis. JFreeChart's own fall
   * anywhere.
   */
  private static final class Decades extends LogAxis {
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    @Override
    public List<ValueTick> refreshTicks(
        Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
      double decades = Math.log10(getUpperBound() / getLowerBound());
      int[] factors =
          decades < 0.7
              ? new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9}
              : decades < 2.5 ? new int[] {1, 2, 5} : new int[] {1};
      TextAnchor anchor =
          RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
      List<ValueTick> ticks = new ArrayList<>();
      for (int power = (int) Math.floor(Math.log10(getLowerBound()));
          power <= Math.log10(getUpperBound());
          power++) {
        for (int factor : factors) {
          double value = factor * Math.pow(10, power);
          if (getRange().contains(value)) {
            ticks.add(
                new NumberTick(
                    value,
                    factors.length > 1 ? Cells.shown(value) : power(power),
                    anchor,
                    anchor,
                    0));
          }
        }
      }
      return ticks;
    }

    private static String power(int exponent) {
      return String.valueOf(exponent)
          .chars()
          .mapToObj(digit -> digit == '-' ? "⁻" : RAISED.substring(digit - '0', digit - '0' + 1))
          .collect(Collectors.joining("", "10", ""));
    }
  }
}
