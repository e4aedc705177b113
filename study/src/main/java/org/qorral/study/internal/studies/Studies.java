package org.qorral.study.internal.studies;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.qorral.circuit.io.Json;
import org.qorral.pce.spec.Placement;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.pce.spec.Split;
import org.qorral.study.internal.Cell;
import org.qorral.study.internal.Study;
import org.qorral.study.internal.chart.Point;
import org.qorral.study.internal.chart.Series;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Table;

/** The list of studies, and the settings that several have. */
public final class Studies {
  static final Setting<List<Integer>> ORDERS = orders(List.of(2, 3, 4), "2,3,4");
  static final Setting<String> DEVICE =
      Settings.DEVICE
          .withHelp("NAME|FILE", "sherbrooke (default), or a calibration file.")
          .withDefault("sherbrooke");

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

  public static Optional<Study> named(String name) {
    return all().stream().filter(study -> study.name().equals(name)).findFirst();
  }

  static Setting<List<Integer>> orders(List<Integer> usual, String inWords) {
    return Settings.K.list("LIST", "The compression orders. Default: " + inWords + ".")
        .withDefault(usual);
  }

  static Setting<Integer> runs(int usual) {
    return Settings.RUNS
        .withHelp(
            "N",
            "Runs of each setting, with seeds that count up from the first (1). Default: "
                + usual
                + ".")
        .withDefault(usual);
  }

  static Setting<Double> seconds(double usual, String what) {
    return Setting.of("seconds", Double.class, "S", what + " Default: " + Json.number(usual) + ".")
        .allowing(seconds -> seconds > 0 && seconds <= 1e6, "above 0 and at most 1e6")
        .withDefault(usual);
  }

  /**
   * A cell that is timed, with a label for the placement that was asked for. A worker reads all
   * bases from one state, so the population split is what stands for it on the coordinator.
   */
  static Cell placed(Cell cell) {
    if (!cell.spec().changes(Settings.PLACEMENT)) {
      return cell;
    }
    Placement placement = cell.spec().get(Settings.PLACEMENT);
    boolean ignoresSplit =
        placement == Placement.NODES && cell.spec().get(Settings.SPLIT) == Split.BASIS;
    return (ignoresSplit ? cell.with(Settings.SPLIT, Split.POPULATION) : cell)
        .label("projected_placement", name(placement));
  }

  static String name(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** Such as "12 vQPUs of 2 cores". */
  static String vqpus(int count, int threads) {
    return (count == RunModel.MOST_VQPUS ? "at least " : "")
        + count
        + (count == 1 ? " vQPU of " : " vQPUs of ")
        + (threads == 1 ? "one core" : threads + " cores");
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
