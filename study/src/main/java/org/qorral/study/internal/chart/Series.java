package org.qorral.study.internal.chart;

import java.util.List;
import java.util.function.Function;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Table;

/**
 * Points that belong together.
 *
 * @param label empty to stay out of the legend
 * @param hue which colour and marker, from 0; {@link #GREY} for a guide
 */
public record Series(String label, int hue, Style style, List<Point> points) {
  public static final int GREY = -1;

  /** Measurements have markers; guides and projections have none. */
  public enum Style {
    MARKS,
    HOLLOW_MARKS,
    JOINED,
    HOLLOW_JOINED,
    LINE,
    DASHED
  }

  /** A row is a point. */
  public static Series of(
      String label, int hue, Style style, Table table, Function<Row, Point> point) {
    return new Series(label, hue, style, table.rows().stream().map(point).toList());
  }
}
