package org.qorral.pce.problem.internal;

import java.util.List;
import java.util.stream.Stream;
import org.qorral.pce.LossSettings;

/**
 * Alpha and beta for one compression order and size, from appendix A of Alonso et al., <i>Benchmark
 * of Pauli Correlation Encoding for different optimisation problems</i>.
 */
public final class PaperTuning {
  private PaperTuning() {}

  /**
   * Looks up rows of k, size, alpha and beta. Where the paper has none, alpha is 35 and beta is
   * {@code otherBeta}: the middle of its robust range.
   */
  public static LossSettings find(
      double[][] rows, int k, int size, double otherBeta, List<Double> penalties) {
    return Stream.of(rows)
        .filter(row -> row[0] == k && row[1] == size)
        .findFirst()
        .map(row -> new LossSettings(row[2], row[3], penalties))
        .orElseGet(() -> new LossSettings(35, otherBeta, penalties));
  }
}
