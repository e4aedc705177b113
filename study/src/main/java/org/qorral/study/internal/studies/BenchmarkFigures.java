package org.qorral.study.internal.studies;

import java.util.List;
import java.util.function.Function;
import org.qorral.pce.ProblemType;
import org.qorral.pce.ProblemTypes;
import org.qorral.study.internal.Findings;
import org.qorral.study.internal.chart.Figure;
import org.qorral.study.internal.chart.Point;
import org.qorral.study.internal.chart.Scale;
import org.qorral.study.internal.chart.Series;
import org.qorral.study.internal.table.Cells;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Sample;
import org.qorral.study.internal.table.Table;

/** The figures of a benchmark's summary, for one kind of problem. */
final class BenchmarkFigures {
  private final Table summary;
  private final Findings into;
  private final List<String> instances;
  private final String runs;

  BenchmarkFigures(Table summary, Findings into) {
    this.summary = summary;
    this.into = into;
    instances = summary.distinct("instance");
    Sample counts = summary.sample("runs");
    runs =
        (counts.least() < counts.most() ? "Up to " : "")
            + Cells.shown(counts.most())
            + " runs a point."
            + (summary.distinct("regulariser").size() > 1
                ? " Hollow: without the regulariser."
                : "");
  }

  void draw() {
    Scale ratio = Scale.linear("approximation ratio (1 = best known)");
    String spread = "Mean and standard deviation of the feasible runs. ";
    Function<Row, Point> ratios =
        row -> Point.around(place(row), row.number("ratio_mean"), row.number("ratio_deviation"));
    Table raw = summary.where("result", "raw");
    plot("ratio", "Raw approximation ratio by compression order", spread, ratio, raw, "k", ratios);
    for (Table order : summary.groups("k")) {
      String k = order.first().text("k");
      plot(
          "ratio-k" + k,
          "Raw, refined and control at k = " + k,
          spread,
          ratio,
          order,
          "result",
          ratios);
    }
    if (ProblemTypes.named(summary.first().text("problem"))
        .filter(ProblemType::hasConstraints)
        .isPresent()) {
      plot(
          "feasible",
          "Runs whose raw result is feasible",
          "",
          Scale.share("share of runs"),
          raw,
          "k",
          value("feasible_rate"));
    }
    for (String result : List.of("raw", "refined")) {
      Table own = summary.where("result", result);
      plot(
          "at-best-" + result,
          "Runs whose " + result + " result is the best known",
          "",
          Scale.share("share of runs"),
          own,
          "k",
          value("share_at_best_known"));
      plot(
          "improvement-" + result,
          "The best " + result + " result against the reference",
          "",
          Scale.linear("improvement over the reference (%)"),
          own,
          "k",
          value("improvement_percent"));
    }
    Table circuits =
        raw.summarise(Table::first, "instance", "k").sortedBy("variables").sortedBy("k");
    for (String column : List.of("qubits", "layers", "parameters")) {
      into.draw(
          new Figure.Plot(
              name(column),
              "The circuit's " + column + " against the problem's size",
              "",
              Scale.whole("binary variables m"),
              Scale.whole(column),
              Studies.seriesBy(
                  circuits,
                  "k",
                  "k = ",
                  Series.Style.JOINED,
                  row -> Point.at(row.number("variables"), row.number(column)))));
    }
  }

  private int place(Row row) {
    return instances.indexOf(row.text("instance"));
  }

  private Function<Row, Point> value(String column) {
    return row -> Point.at(place(row), row.number(column));
  }

  private String name(String figure) {
    return summary.first().text("problem").replaceAll("\\W", "")
        + "-"
        + figure.replaceAll("[^\\w-]", "");
  }

  private void plot(
      String name,
      String title,
      String note,
      Scale y,
      Table rows,
      String by,
      Function<Row, Point> point) {
    if (rows.sample(row -> point.apply(row).y()).size() == 0) {
      return;
    }
    List<String> values = rows.distinct(by);
    String first = rows.first().text("regulariser");
    List<Series> series =
        rows.groups(by, "regulariser").stream()
            .map(
                group -> {
                  String value = group.first().text(by);
                  String mode = group.first().text("regulariser");
                  return Series.of(
                      mode.equals(first) ? (by.equals("k") ? "k = " : "") + value : "",
                      values.indexOf(value),
                      mode.equals("on") ? Series.Style.MARKS : Series.Style.HOLLOW_MARKS,
                      group,
                      point);
                })
            .toList();
    into.draw(
        new Figure.Plot(
            name(name), title, note + runs, Scale.categories("instance", instances), y, series));
  }
}
