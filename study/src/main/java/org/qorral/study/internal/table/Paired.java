package org.qorral.study.internal.table;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Comparisons of runs that share an instance and a seed. */
public final class Paired {
  private Paired() {}

  /**
   * The mean of {@code value} in {@code these} less that in their partners, which agree in {@code
   * keys}.
   */
  public static Row difference(
      Table these, Table others, ToDoubleFunction<Row> value, String... keys) {
    Map<String, Row> partners = new HashMap<>();
    others.rows().forEach(row -> partners.put(row.only(keys).toString(), row));
    ToDoubleFunction<Row> difference =
        row -> {
          Row partner = partners.get(row.only(keys).toString());
          return partner == null
              ? Double.NaN
              : value.applyAsDouble(row) - value.applyAsDouble(partner);
        };
    // Runs of one instance and seed begin alike, so together they are one observation.
    Sample differences =
        Sample.of(
            these.groups("instance", "run").stream()
                .mapToDouble(alike -> alike.sample(difference).mean()));
    return Row.empty()
        .with("pairs", differences.size())
        .with("difference", differences.mean())
        .with("low", differences.mean() - differences.margin())
        .with("high", differences.mean() + differences.margin())
        .with("p", differences.pValue());
  }

  /**
   * Adds Holm's correction of the p-values for the number of comparisons, and what each then shows
   * at 5%.
   */
  public static Table judged(Table comparisons) {
    double[] sorted =
        comparisons.rows().stream()
            .mapToDouble(row -> row.number("p"))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return comparisons.map(
        row -> {
          double adjusted =
              IntStream.range(0, sorted.length)
                  .filter(i -> sorted[i] <= row.number("p"))
                  .mapToDouble(i -> Math.min(1, (sorted.length - i) * sorted[i]))
                  .max()
                  .orElse(Double.NaN);
          return row.with("p_holm", adjusted)
              .with(
                  "verdict",
                  Double.isNaN(adjusted)
                      ? "too few runs"
                      : adjusted >= 0.05
                          ? "not shown to differ"
                          : row.number("difference") > 0 ? "better" : "worse");
        });
  }
}
