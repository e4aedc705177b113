package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.RandomStreams;
import org.qorral.simulator.internal.sampling.Binomial;
import org.qorral.simulator.internal.sampling.ShotSampler;

class ShotSamplerTest {
  @ParameterizedTest
  @CsvSource({
    "5,0.3",
    "1000,0.004",
    "21,0.5",
    "100,0.11",
    "100,0.93",
    "10000000,0.2",
    "2000000000,1e-8"
  })
  void binomialsFollowTheirDistribution(int trials, double p) {
    BinomialDistribution exact = new BinomialDistribution(trials, p);
    int[] edges =
        IntStream.range(1, 200)
            .map(i -> exact.inverseCumulativeProbability(i / 200.0))
            .filter(edge -> edge < trials)
            .distinct()
            .toArray();
    double[] expected = new double[edges.length + 1];
    for (int i = 0; i <= edges.length; i++) {
      expected[i] =
          exact.cumulativeProbability(
              i == 0 ? -1 : edges[i - 1], i == edges.length ? trials : edges[i]);
    }
    long[] seen = new long[expected.length];
    UniformRandomProvider random = RandomStreams.of(trials);
    for (int i = 0; i < 300_000; i++) {
      int place = Arrays.binarySearch(edges, (int) Binomial.draw(random, trials, p));
      seen[place < 0 ? -place - 1 : place]++;
    }
    assertThat(new ChiSquareTest().chiSquareTest(expected, seen)).isGreaterThan(1e-3);
  }

  /** A seed's samples must never change. The hashes were recorded with release 0.1.0. */
  @ParameterizedTest
  @CsvSource({
    "1,7,1631054378",
    "4,33,-351241742",
    "512,1000,738482492",
    "512,10001,-521578180",
    "32,1000,-834038796",
    "2,41,-359141023",
    "256,16000,-1044007774",
    "64,10000000,2055241554"
  })
  void drawsTheSamplesOfTheFirstRelease(int outcomes, long shots, int recorded) {
    ShotSampler sampler = new ShotSampler();
    Random random = new Random(1);
    int hash = 0;
    for (int repeat = 0; repeat < 300; repeat++) {
      // Some weights are negative, and the rest span several orders of magnitude.
      double[] weights = random.doubles(2L * outcomes, -0.1, 1).map(x -> x * x * x).toArray();
      sampler.sample(weights, 1, 2, outcomes, shots, RandomStreams.of(repeat));
      hash = 31 * hash + Arrays.hashCode(weights);
    }
    assertThat(hash).isEqualTo(recorded);
  }

  /** The three cases take the table, the binomials and the ordered sweep. */
  @ParameterizedTest
  @CsvSource({"64,700", "64,5000", "131072,5000"})
  void countsFollowTheWeightsAndNeverAnImpossibleOutcome(int outcomes, long shots) {
    double[] expected = {0.3, 0.001, 0.002, 0.297, 0.4};
    int[] places = {1, 2, 3, outcomes / 2, outcomes - 2};
    long[] seen = new long[places.length];
    ShotSampler sampler = new ShotSampler();
    for (int repeat = 0; repeat < 100; repeat++) {
      double[] weights = new double[outcomes];
      IntStream.range(0, places.length).forEach(i -> weights[places[i]] = expected[i]);
      sampler.sample(weights, 0, 1, outcomes, shots, RandomStreams.of(repeat));
      IntStream.range(0, places.length).forEach(i -> seen[i] += (long) weights[places[i]]);
      assertThat(DoubleStream.of(weights).sum()).isEqualTo((double) shots);
    }
    assertThat(LongStream.of(seen).sum()).isEqualTo(100 * shots);
    assertThat(new ChiSquareTest().chiSquareTest(expected, seen)).isGreaterThan(1e-3);
  }
}
