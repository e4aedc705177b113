package org.qorral.pce.problem;

import java.util.List;
import java.util.Map;
import org.qorral.pce.LossSettings;

/**
 * Alpha and beta from appendix A of Alonso et al., <i>Benchmark of Pauli Correlation Encoding for
 * different optimisation problems</i>. Where it has none: the middle of the paper's robust range.
 */
final class PaperDefaults {
  private record Tuned(double alpha, double beta) {}

  /** By k, then by the number of items. */
  private static final Map<Integer, Map<Integer, Tuned>> BIN_PACKING =
      Map.of(
          2, Map.of(4, at(35, 0.6), 5, at(40, 0.6), 6, at(40, 0.2), 7, at(40, 0.6), 8, at(40, 0.4)),
          3,
              Map.of(
                  4,
                  at(35, 0.6),
                  5,
                  at(40, 0.4),
                  6,
                  at(40, 0.8),
                  7,
                  at(35, 0.6),
                  8,
                  at(35, 0.6),
                  9,
                  at(40, 0.8),
                  10,
                  at(35, 0.4),
                  12,
                  at(40, 0.4)),
          4,
              Map.of(
                  4,
                  at(35, 0.6),
                  5,
                  at(40, 1.0),
                  6,
                  at(30, 0.4),
                  7,
                  at(30, 0.6),
                  8,
                  at(30, 0.6),
                  9,
                  at(40, 0.4),
                  10,
                  at(50, 0.8),
                  12,
                  at(30, 0.6),
                  14,
                  at(40, 0.4)));

  /** By k, then by the number of cities. */
  private static final Map<Integer, Map<Integer, Tuned>> TSP =
      Map.of(
          2,
              Map.of(
                  4,
                  at(35, 0.8),
                  5,
                  at(35, 0.8),
                  6,
                  at(35, 0.8),
                  7,
                  at(30, 0.8),
                  8,
                  at(35, 0.8),
                  9,
                  at(40, 0.6),
                  10,
                  at(35, 0.8)),
          3,
              Map.of(
                  4,
                  at(35, 0.8),
                  5,
                  at(35, 0.8),
                  6,
                  at(30, 0.4),
                  7,
                  at(30, 1.0),
                  8,
                  at(30, 1.0),
                  9,
                  at(30, 0.8),
                  10,
                  at(30, 0.2),
                  15,
                  at(30, 1.0)),
          4,
              Map.of(
                  4,
                  at(35, 0.8),
                  5,
                  at(35, 0.8),
                  6,
                  at(35, 0.4),
                  7,
                  at(25, 1.0),
                  8,
                  at(20, 0.2),
                  9,
                  at(25, 0.2),
                  10,
                  at(30, 0.6),
                  15,
                  at(30, 1.0)));

  private PaperDefaults() {}

  static LossSettings binPacking(int items, int k) {
    Tuned tuned = BIN_PACKING.getOrDefault(k, Map.of()).getOrDefault(items, at(35, 0.6));
    return new LossSettings(tuned.alpha(), tuned.beta(), List.of(1.0, 50.0, 100.0));
  }

  static LossSettings tsp(int cities, int k) {
    Tuned tuned = TSP.getOrDefault(k, Map.of()).getOrDefault(cities, at(35, 0.7));
    return new LossSettings(tuned.alpha(), tuned.beta(), List.of(1.0, 50.0, 25.0, 1.0));
  }

  private static Tuned at(double alpha, double beta) {
    return new Tuned(alpha, beta);
  }
}
