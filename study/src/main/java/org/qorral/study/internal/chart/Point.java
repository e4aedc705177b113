package org.qorral.study.internal.chart;

/** A value, with an error bar from low to high unless those are NaN. A NaN value is a gap. */
public record Point(double x, double y, double low, double high) {
  public static Point at(double x, double y) {
    return new Point(x, y, Double.NaN, Double.NaN);
  }

  public static Point around(double x, double y, double margin) {
    return new Point(x, y, y - margin, y + margin);
  }
}
