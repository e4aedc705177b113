package org.qorral.study.internal;

import java.util.ArrayList;
import java.util.List;
import org.qorral.study.internal.chart.Figure;
import org.qorral.study.internal.report.Report;
import org.qorral.study.internal.table.Table;

/** Collects what a study shows. */
public final class Findings {
  private final List<String> sentences = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private final List<Report.Sheet> sheets = new ArrayList<>();

  public void say(String sentence) {
    sentences.add(sentence);
  }

  public void draw(Figure figure) {
    figures.add(figure);
  }

  /** An empty table is left out. */
  public void list(String name, String note, Table table) {
    if (!table.isEmpty()) {
      sheets.add(new Report.Sheet(name, note, table));
    }
  }

  Report report(String title, String settings) {
    return new Report(title, settings, sentences, figures, sheets);
  }
}
