package org.qorral.study.internal.report;

import java.util.List;
import org.qorral.study.internal.chart.Figure;
import org.qorral.study.internal.table.Table;

/**
 * All that is shown.
 *
 * @param settings stands under every figure
 * @param findings sentences, which the command prints too
 */
public record Report(
    String title,
    String settings,
    List<String> findings,
    List<Figure> figures,
    List<Sheet> sheets) {
  /** A table with the name of its CSV file, and what its columns mean. */
  public record Sheet(String name, String note, Table table) {}
}
