package org.qorral.study.internal.chart;

import java.util.List;

/** What a figure shows. Its settings are added when it is drawn. */
public sealed interface Figure {
  /** Of its file, and so never a user's text. */
  String name();

  String title();

  /** How to read it. */
  String note();

  Scale x();

  Scale y();

  /** Points and lines. */
  record Plot(String name, String title, String note, Scale x, Scale y, List<Series> series)
      implements Figure {}

  /** Points and lines in a plane, with one scale on both axes. */
  record Drawing(String name, String title, String note, Scale x, Scale y, List<Series> series)
      implements Figure {}

  /** Rectangles of a width around each x, from low to high. */
  record Bars(
      String name, String title, String note, Scale x, Scale y, double width, List<Series> series)
      implements Figure {}

  /** Coloured cells at whole positions. Those without a value stay blank. */
  record HeatMap(
      String name, String title, String note, Scale x, Scale y, Scale colour, List<Tile> tiles)
      implements Figure {}

  record Tile(int x, int y, double value) {}
}
