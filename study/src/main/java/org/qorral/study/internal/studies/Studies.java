package org.qorral.study.internal.studies;

import java.util.List;
import java.util.function.Function;
import org.qorral.study.internal.Study;
import org.qorral.study.internal.chart.Point;
import org.qorral.study.internal.chart.Series;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Table;

/** The list of studies, and the flags that several have. */
public final class Studies {
  static final Study.Setting ORDERS =
      new Study.Setting("-k", "LIST", "The compression orders. Default: 2,3,4.");
  static final Study.Setting DEVICE =
      new Study.Setting("--device", "NAME|FILE", "sherbrooke (default), or a calibration file.");

  private Studies() {}

  public static List<Study> all() {
    return List.of(
        new BenchmarkStudy(),
        new SweepStudy(),
        new ShotsStudy(),
        new NoiseStudy(),
        new DepthStudy(),
        new RuntimeStudy(),
        new ScalingStudy());
  }

  static Study.Setting runs(int usual) {
    return new Study.Setting(
        "--runs",
        "N",
        "Runs of each setting, with seeds that count up from --seed (1). Default: " + usual + ".");
  }

  /** One series per value of a column. */
  static List<Series> seriesBy(
      Table table, String column, String prefix, Series.Style style, Function<Row, Point> point) {
    List<String> values = table.distinct(column);
    return values.stream()
        .map(
            value ->
                Series.of(
                    prefix + value,
                    values.indexOf(value),
                    style,
                    table.where(column, value),
                    point))
        .toList();
  }

  static Series guide(String label, double fromX, double toX, double y) {
    return new Series(
        label, Series.GREY, Series.Style.DASHED, List.of(Point.at(fromX, y), Point.at(toX, y)));
  }
}
