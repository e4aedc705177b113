package org.qorral.pce.io;

import java.util.List;

/** A line of a table, split into trimmed cells, without the empty ones at its end. */
record Row(Line line, List<String> cells) {
  /** Empty beyond the last cell. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  int width() {
    return cells.size();
  }
}
