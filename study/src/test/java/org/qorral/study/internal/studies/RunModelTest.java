package org.qorral.study.internal.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.qorral.study.internal.studies.RunModel.Costs;
import org.qorral.study.internal.studies.RunModel.Network;

class RunModelTest {
  private static final Costs MILLISECOND = new Costs(1e-3, 0, 0, 0, 0);

  private static RunModel free(double batch, double unit, Costs costs, double spread) {
    return new RunModel(batch, unit, costs, Network.FREE, spread);
  }

  @Test
  void withoutANetworkItIsAmdahlsLaw() {
    RunModel model = free(1024, 1, new Costs(0.09, 0, 0.01, 0, 0), 0);
    for (int cores : new int[] {1, 2, 16, 128}) {
      assertThat(model.rate(cores, 1)).isCloseTo(10 / (0.1 + 0.9 / cores), within(1e-9));
    }
    assertThat(model.rate(4, 4)).isCloseTo(model.rate(16, 1), within(1e-9));
    // The efficiency 1 / (0.9 + 0.1 n) is 0.71 at 5 and 0.67 at 6.
    assertThat(RunModel.worthwhile(vqpus -> 1 / model.rate(vqpus, 1))).isEqualTo(5);
  }

  @Test
  void aBatchTakesAsLongAsItsLargestSlice() {
    RunModel model = free(40, 8, MILLISECOND, 0);
    assertThat(IntStream.of(1, 2, 3, 4, 5, 100).mapToDouble(n -> 40 / model.rate(n, 1)).toArray())
        .containsExactly(new double[] {0.04, 0.024, 0.016, 0.016, 0.008, 0.008}, within(1e-12));
  }

  @Test
  void vqpusThatGainLessThanAMessageStayIdle() {
    // The 10th vQPU shortens 3 ms by 33 µs, and the 11th by 27 µs.
    RunModel model =
        new RunModel(3000, 1, new Costs(1e-6, 0, 0, 0, 0), new Network(50e-6, 200e-6, 0), 0);
    assertThat(3000 / model.rate(10, 1)).isCloseTo(300e-6 + 500e-6 + 200e-6, within(1e-12));
    assertThat(model.rate(200, 1)).isEqualTo(model.rate(10, 1));
    assertThat(model.rate(9, 1)).isNotEqualTo(model.rate(10, 1));
  }

  @Test
  void correlatorsThatComeBackLimitTheRate() {
    RunModel model = free(1000, 1, new Costs(1e-3, 0, 0, 60e-6, 40e-6), 0);
    assertThat(model.rate(2, 1)).isCloseTo(2000, within(1e-6));
    assertThat(model.rate(50, 1)).isCloseTo(10_000, within(1e-6));
  }

  @Test
  void everyShareOfTheShotsRepeatsTheSimulation() {
    RunModel model = free(100, 1, new Costs(8e-3, 2e-3, 0, 0, 0), 0);
    assertThat(1 / model.rate(1, 1)).isCloseTo(10e-3, within(1e-12));
    assertThat(1 / model.rate(8, 1)).isCloseTo(3e-3, within(1e-12));
  }

  @Test
  void stragglersCostWhatTheyDoInASimulation() {
    Random random = new Random(1);
    for (int vqpus : new int[] {1, 2, 8, 64}) {
      double seconds =
          IntStream.range(0, 4000)
              .mapToDouble(
                  batch ->
                      IntStream.range(0, vqpus)
                          .mapToDouble(vqpu -> 0.256 / vqpus * (1 + 0.2 * random.nextGaussian()))
                          .max()
                          .orElseThrow())
              .average()
              .orElseThrow();
      assertThat(256 / free(256, 1, MILLISECOND, 0.2).rate(vqpus, 1))
          .isCloseTo(seconds, withinPercentage(1.5));
    }
  }

  @Test
  void wholeRunsGoInWaves() {
    RunModel model = free(64, 8, MILLISECOND, 0);
    assertThat(model.secondsOnNodes(10, 1000, 4, 1)).isCloseTo(3, within(1e-9));
    assertThat(model.secondsOnNodes(10, 1000, 4, 2)).isCloseTo(2, within(1e-9));
    assertThat(model.secondsOnNodes(10, 1000, 50, 1)).isCloseTo(1, within(1e-9));
    assertThat(model.secondsOnNodes(10, 1000, 10, 4)).isCloseTo(0.25, within(1e-9));
    assertThat(RunModel.worthwhile(vqpus -> model.secondsOnNodes(10, 1000, vqpus, 1)))
        .isEqualTo(10);
  }

  @Test
  void theCoordinatorLimitsVeryShortRuns() {
    RunModel model = new RunModel(8, 8, MILLISECOND, new Network(0, 0, 0.01), 0);
    assertThat(model.secondsOnNodes(10_000, 8, 100, 1)).isCloseTo(100, withinPercentage(1));
  }

  @Test
  void unevenRunsTakeWhatTheyDoInASimulation() {
    Random random = new Random(1);
    for (int vqpus : new int[] {2, 8, 40, 100}) {
      double total = 0;
      for (int job = 0; job < 200; job++) {
        PriorityQueue<Double> free = new PriorityQueue<>();
        for (int run = 0; run < 100; run++) {
          free.add((run < vqpus ? 0 : free.remove()) + 1 + 0.1 * random.nextGaussian());
        }
        total += free.stream().mapToDouble(end -> end).max().orElseThrow();
      }
      assertThat(free(8, 8, MILLISECOND, 0.1).secondsOnNodes(100, 1000, vqpus, 1))
          .isCloseTo(total / 200, withinPercentage(5));
    }
  }

  @Test
  void aRowHoldsTheWholeModel() {
    RunModel model = new RunModel(1, 2, new Costs(3, 4, 5, 6, 7), new Network(8, 9, 10), 11);
    assertThat(RunModel.of(model.toRow())).isEqualTo(model);
  }
}
