package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;

/** What every state-vector simulator must do. */
abstract class SimulatorContract {
  private final Workers workers = Workers.sequential();

  abstract Simulator simulator();

  private double[] exact(Circuit circuit, Batch batch, List<Measurement> measurements) {
    return simulator().compile(circuit).correlators(batch, measurements, Sampling.EXACT, workers);
  }

  private static List<Measurement> xyz(int qubits, long mask) {
    return Stream.of(Axis.values())
        .map(axis -> new Measurement(Basis.of(axis, qubits), mask))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void followsTheBlochSphere(int qubits) {
    int last = qubits - 1;
    Circuit circuit =
        Circuit.builder(qubits)
            .add(Gate.RY, Angle.ofParameter(0), last)
            .add(Gate.RZ, Angle.ofParameter(1), last)
            .build();
    for (double theta :
        new double[] {0, 0.3, Math.PI / 2, Math.PI, -Math.PI, 3 * Math.PI, 2 * Math.PI, 1e6}) {
      double[] expected = {
        Math.sin(theta) * Math.cos(1.1), Math.sin(theta) * Math.sin(1.1), Math.cos(theta)
      };
      assertThat(exact(circuit, Batch.of(new double[] {theta, 1.1}), xyz(qubits, 1L << last)))
          .containsExactly(expected, within(1e-14));
    }
  }

  @Test
  void survivesLongRunsOfHalfTurns() {
    Circuit.Builder builder = Circuit.builder(7);
    for (int i = 0; i < 301; i++) {
      builder
          .add(Gate.RZZ, Angle.ofParameter(0), 0, 6)
          .add(Gate.RX, Angle.ofParameter(0), 0)
          .add(Gate.RX, Angle.ofParameter(0), 6);
    }
    Batch batch =
        Batch.of(new double[] {Math.PI}, new double[] {0}, new double[] {Math.nextUp(Math.PI)});
    assertThat(exact(builder.build(), batch, List.of(new Measurement(Basis.Z, 1))))
        .containsExactly(new double[] {-1, 1, -1}, within(1e-12));
  }

  @Test
  void countsPutQubitZeroInBitZero() {
    Circuit circuit = Circuit.builder(7).add(Gate.H, 0).add(Gate.CX, 0, 5).add(Gate.X, 1).build();
    Map<Long, Long> counts =
        simulator()
            .compile(circuit)
            .counts(new double[0], Basis.Z, Sampling.of(10_000, 1), workers);
    assertThat(counts).containsOnlyKeys(0b10L, 0b100011L);
    assertThat(counts.get(0b10L)).isBetween(4750L, 5250L).isEqualTo(10_000 - counts.get(0b100011L));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 100, 100_000})
  void aMemberDependsOnNeitherItsBatchNorTheThreads(long shots) {
    Random random = new Random(shots);
    Circuit circuit = RandomCircuits.general(random, 7, 60);
    Batch batch = RandomCircuits.batch(random, circuit, 11);
    // One member overflows its scale again and again, which must not touch its neighbours.
    Arrays.fill(batch.array(), 0, batch.width(), Math.PI);
    List<Measurement> measurements = RandomCircuits.measurements(random, 7);
    assertIndependent(simulator().compile(circuit), batch, measurements, Sampling.of(shots, 5));
  }

  static void assertIndependent(
      Program program, Batch batch, List<Measurement> measurements, Sampling sampling) {
    try (Workers three = new Workers(3, Long.MAX_VALUE)) {
      double[] together = program.correlators(batch, measurements, sampling, three);
      int at = 0;
      for (int member = 0; member < batch.size(); member++) {
        for (Measurement measurement : measurements) {
          assertThat(
                  program.correlators(
                      batch.slice(member, 1), List.of(measurement), sampling.skip(member), three))
              .isEqualTo(Arrays.copyOfRange(together, at, at + measurement.size()));
          at += measurement.size();
        }
      }
    }
  }

  /** An estimate of e from N shots has variance (1 - e²) / N, so its error falls as 1/sqrt(N). */
  @ParameterizedTest
  @ValueSource(longs = {100, 1000, 100_000, 10_000_000, 100_000_000_000L})
  void samplingErrorIsBinomial(long shots) {
    Circuit.Builder builder = Circuit.builder(6);
    IntStream.range(0, 6).forEach(q -> builder.add(Gate.RY, Angle.constant(0.6), q));
    double expected = Math.pow(Math.cos(0.6), 2);
    int repeats = 2000;
    double[] estimates =
        simulator()
            .compile(builder.build())
            .correlators(
                Batch.wrap(new double[0], repeats, 0),
                List.of(new Measurement(Basis.Z, 0b100010)),
                Sampling.of(shots, 3),
                workers);
    double deviation = Math.sqrt((1 - expected * expected) / (double) shots);
    double[] scores = DoubleStream.of(estimates).map(e -> (e - expected) / deviation).toArray();
    assertThat(DoubleStream.of(scores).sum() / repeats)
        .isCloseTo(0, within(4 / Math.sqrt(repeats)));
    assertThat(DoubleStream.of(scores).map(z -> z * z).sum() / repeats)
        .isCloseTo(1, within(4 * Math.sqrt(2.0 / repeats)));
  }

  /** Also at half turns, where the tangents are huge. */
  @ParameterizedTest
  @CsvSource({"1,false", "2,true", "3,false", "5,true", "7,false", "7,true"})
  void gradientsAgreeWithFiniteDifferences(int qubits, boolean halfTurns) {
    Random random = new Random(qubits);
    Circuit circuit = RandomCircuits.general(random, qubits, 6 * qubits);
    Batch batch = RandomCircuits.batch(random, circuit, 3);
    Arrays.fill(batch.array(), 0, halfTurns ? batch.width() : 0, Math.PI);
    List<Measurement> measurements = RandomCircuits.measurements(random, qubits);
    int strings = Measurement.totalSize(measurements);
    Batch weights = Batch.wrap(random.doubles(3L * strings, -1, 1).toArray(), 3, strings);
    double[] gradients =
        simulator().compile(circuit).gradients(batch, measurements, weights, workers);
    Program reference = Simulator.scalar().compile(circuit);
    for (int entry = 0; entry < gradients.length; entry++) {
      double[] up = batch.member(entry / batch.width());
      double[] down = up.clone();
      up[entry % batch.width()] += 1e-5;
      down[entry % batch.width()] -= 1e-5;
      double[] both =
          reference.correlators(Batch.of(up, down), measurements, Sampling.EXACT, workers);
      double[] own = weights.member(entry / batch.width());
      assertThat(gradients[entry])
          .isCloseTo(
              IntStream.range(0, strings)
                  .mapToDouble(s -> own[s] * (both[s] - both[strings + s]) / 2e-5)
                  .sum(),
              within(1e-7));
    }
  }

  @Test
  void aGradientIsTheSameAfterAnyEvaluation() {
    Random random = new Random(4);
    Circuit circuit = RandomCircuits.general(random, 5, 30);
    Batch batch = RandomCircuits.batch(random, circuit, 11);
    List<Measurement> measurements = RandomCircuits.measurements(random, 5);
    int strings = Measurement.totalSize(measurements);
    Batch weights = Batch.wrap(random.doubles(11L * strings).toArray(), 11, strings);
    Program program = simulator().compile(circuit);
    double[] first = program.gradients(batch, measurements, weights, workers);

    for (Batch before : List.of(RandomCircuits.batch(random, circuit, 11), batch)) {
      program.correlators(before, measurements, Sampling.EXACT, workers);
      assertThat(program.gradients(batch, measurements, weights, workers)).isEqualTo(first);
    }
  }

  @Test
  void refusesWhatDoesNotFitTheCircuit() {
    Circuit circuit = Circuit.builder(7).add(Gate.RX, Angle.ofParameter(0), 0).build();
    assertThatThrownBy(() -> exact(circuit, Batch.of(new double[] {Double.NaN}), xyz(7, 1)))
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> exact(circuit, Batch.of(new double[2]), xyz(7, 1)))
        .hasMessageContaining("1 parameters");
    assertThatThrownBy(() -> exact(circuit, Batch.of(new double[1]), xyz(7, 128)))
        .hasMessageContaining("qubit 7");
    assertThatThrownBy(() -> simulator().compile(RandomCircuits.general(new Random(1), 40, 400)))
        .hasMessageContaining("40 qubits");
  }
}
