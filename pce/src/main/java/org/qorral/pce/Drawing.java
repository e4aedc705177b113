package org.qorral.pce;

import java.util.List;

/** A picture of a solution as plain data, which a report turns into a figure. */
public sealed interface Drawing {
  /** Points and lines, with one scale on both axes. An axis without a label is hidden. */
  record Plane(String title, String xLabel, String yLabel, List<Layer> layers) implements Drawing {
    public Plane {
      layers = List.copyOf(layers);
    }
  }

  /**
   * Bars at whole positions.
   *
   * @param note how to read the picture
   * @param shares whether heights run from 0 to 1 and are shown as percentages
   */
  record Bars(
      String title, String note, String xLabel, String yLabel, boolean shares, List<Bar> bars)
      implements Drawing {
    public Bars {
      bars = List.copyOf(bars);
    }
  }

  /** A square matrix whose cells are coloured by value. {@code label} is for both axes. */
  record Matrix(String title, String note, String label, String valueLabel, List<Cell> cells)
      implements Drawing {
    public Matrix {
      cells = List.copyOf(cells);
    }
  }

  /**
   * Points that belong together.
   *
   * @param colour a number from 0, or {@link #GREY}
   */
  record Layer(String label, int colour, Style style, List<Point> points) {
    public static final int GREY = -1;

    public Layer {
      points = List.copyOf(points);
    }
  }

  /** How a layer's points are shown: as marks, as a line through them, or as both. */
  enum Style {
    MARKS,
    MARKS_AND_LINE,
    LINE,
    DASHED_LINE
  }

  record Point(double x, double y) {
    /** Interrupts a line. */
    public static final Point GAP = new Point(0, Double.NaN);
  }

  record Bar(int position, double bottom, double top) {}

  record Cell(int x, int y, double value) {}
}
