package org.qorral.pce.io.internal;

import java.util.List;
import org.qorral.pce.io.Line;

/** A line of a table, split into trimmed cells, without the empty ones at its end. */
public record Row(Line line, List<String> cells) {
  /** Empty beyond the last cell. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public int width() {
    return cells.size();
  }
}
