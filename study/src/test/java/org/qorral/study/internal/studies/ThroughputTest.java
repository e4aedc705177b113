package org.qorral.study.internal.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThroughputTest {
  /** Steps of 100 evaluations in 10 ms, after 2 s that were lost. A burst shares one time. */
  private static List<Throughput.Mark> steps(int burst, double spread) {
    Random random = new Random(1);
    List<Throughput.Mark> marks = new ArrayList<>();
    double seconds = 2;
    double each = 0;
    for (int step = 0; step < 20_000; step++) {
      each = step % burst == 0 ? 0.01 * (1 + spread * random.nextGaussian()) : each;
      seconds += each;
      double done = 100.0 * (step + 1);
      ThreadTimes times = new ThreadTimes(1e-6 * done, 9e-5 * done, 0);
      marks.add(new Throughput.Mark(seconds, done, new Throughput.Reading(seconds, done, times)));
    }
    return marks;
  }

  @Test
  void steadyStepsGiveTheirRateAndTheirCosts() {
    Throughput pace = Throughput.of(steps(1, 0), true);
    assertThat(pace.rate()).isCloseTo(10_000, withinPercentage(1e-6));
    assertThat(pace.lagSeconds()).isCloseTo(2, withinPercentage(1e-6));
    assertThat(pace.times().serial()).isCloseTo(1e-6, withinPercentage(1e-6));
    assertThat(pace.times().compute()).isCloseTo(9e-5, withinPercentage(1e-6));
    assertThat(pace.jitter()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 19})
  void theSpreadOfStepsIsFoundAlsoInBursts(int burst) {
    assertThat(Throughput.of(steps(burst, 0.05), true).jitter())
        .isCloseTo(0.05, withinPercentage(10));
  }
}
