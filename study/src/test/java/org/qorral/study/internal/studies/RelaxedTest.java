package org.qorral.study.internal.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.qorral.pce.problem.Tsp;

class RelaxedTest {
  @Test
  void rowsAreACitysStops() {
    Tsp three = Tsp.of(new double[][] {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}});
    List<Double> correlators =
        Stream.of(0.9, 0.1, 0.5, 0.7).map(x -> 0.25 * Math.log(x / (1 - x))).toList();
    assertThat(
            Relaxed.COLUMNS.stream()
                .mapToDouble(Relaxed.of(three, correlators, 2)::number)
                .toArray())
        .containsExactly(new double[] {0.8, 0.7, 0.5, 0.2}, within(1e-12));
  }
}
