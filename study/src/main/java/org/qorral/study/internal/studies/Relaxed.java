package org.qorral.study.internal.studies;

import java.util.List;
import java.util.stream.IntStream;
import org.qorral.pce.Encoding;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Sample;

/** The paper's measures of how clearly each row of a one-hot problem picks one of its variables. */
final class Relaxed {
  static final List<String> COLUMNS = List.of("mean_rowmax", "min_rowmax", "mean_gap", "min_gap");

  private Relaxed() {}

  /** Empty for a problem without one-hot rows. */
  static Row of(Problem problem, List<Double> correlators, double alpha) {
    int rows = ProblemTypes.oneHotRows(problem);
    if (rows == 0) {
      return Row.empty();
    }
    int width = correlators.size() / rows;
    List<double[]> sorted =
        IntStream.range(0, rows)
            .mapToObj(
                row ->
                    correlators.subList(row * width, (row + 1) * width).stream()
                        .mapToDouble(
                            e -> (1 + (Math.abs(e) < Encoding.ZERO ? 0 : Math.tanh(alpha * e))) / 2)
                        .sorted()
                        .toArray())
            .toList();
    Sample largest = Sample.of(sorted.stream().mapToDouble(row -> row[width - 1]));
    Sample gaps =
        Sample.of(
            sorted.stream().mapToDouble(row -> row[width - 1] - (width > 1 ? row[width - 2] : 0)));
    return Row.empty()
        .with("mean_rowmax", largest.mean())
        .with("min_rowmax", largest.least())
        .with("mean_gap", gaps.mean())
        .with("min_gap", gaps.least());
  }
}
