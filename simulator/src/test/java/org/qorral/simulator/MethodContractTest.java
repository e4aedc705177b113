package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.simulator.internal.kernels.Backend;
import org.qorral.simulator.internal.method.SimulationMethod;

/**
 * What every registered method must do. A noisy method runs on a device whose noise is scaled to
 * zero. All but one of the tests use Clifford circuits, which any method can run.
 */
class MethodContractTest {
  private static final long MEMORY = 1 << 28;
  private static final Batch NO_PARAMETERS = Batch.of(new double[0]);

  /** (|010⟩ + |111⟩) / sqrt(2), with qubit 0 rightmost, and an idle qubit 3. */
  private static final Circuit BELL =
      Circuit.builder(4).add(Gate.H, 0).add(Gate.CX, 0, 2).add(Gate.X, 1).build();

  private final Workers workers = Workers.sequential();

  static Stream<Method> methods() {
    return Methods.ALL.stream().map(SimulationMethod::id);
  }

  private static Simulator simulator(Method method) {
    Simulator ideal = Simulator.stateVector();
    return Methods.usesDevice(method)
        ? ideal.withNoise(NoiseModel.of(Device.sherbrooke()).withScale(0))
        : ideal;
  }

  private static CompileOptions options(Method method) {
    return CompileOptions.defaults().withMethod(method);
  }

  private static Program compile(Method method, Circuit circuit) {
    return simulator(method).compile(circuit, options(method), MEMORY);
  }

  @Test
  void everyMethodButAutoIsRegisteredOnce() {
    assertThat(Stream.concat(Stream.of(Method.AUTO), methods()))
        .containsExactlyInAnyOrder(Method.values());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void givesTheCorrelatorsOfABellPair(Method method) {
    Program program = compile(method, BELL);
    List<Measurement> measurements =
        Stream.of(Axis.X, Axis.Y, Axis.Z)
            .map(axis -> new Measurement(Basis.of(axis, 4), 0b101, 0b1, 0b10))
            .toList();
    assertThat(program.compilation().method()).isEqualTo(method);
    assertThat(program.compilation().warnings()).isEmpty();
    assertThat(program.correlators(NO_PARAMETERS, measurements, Sampling.EXACT, workers))
        .containsExactly(new double[] {1, 0, 0, -1, 0, 0, 1, 0, -1}, within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void countsPutQubitZeroInBitZero(Method method) {
    Map<Long, Long> counts =
        compile(method, BELL).counts(new double[0], Basis.Z, Sampling.of(10_000, 1), workers);
    assertThat(counts).containsOnlyKeys(0b10L, 0b111L);
    assertThat(counts.get(0b10L)).isBetween(4750L, 5250L).isEqualTo(10_000 - counts.get(0b111L));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void agreesWithTheScalarStateVectorOnAnyGates(Method method) {
    Random random = new Random(1);
    Circuit circuit = RandomCircuits.general(random, 4, 16);
    Batch batch = RandomCircuits.batch(random, circuit, 2);
    List<Measurement> measurements = RandomCircuits.measurements(random, 4);
    assertThat(compile(method, circuit).correlators(batch, measurements, Sampling.EXACT, workers))
        .containsExactly(
            Simulator.scalar()
                .compile(circuit)
                .correlators(batch, measurements, Sampling.EXACT, workers),
            within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aMemberDependsOnNeitherItsBatchNorTheThreads(Method method) {
    SimulatorContract.assertIndependent(
        compile(method, BELL),
        Batch.wrap(new double[0], 5, 0),
        RandomCircuits.measurements(new Random(1), 4),
        Sampling.of(100, 1));
  }

  /** The mean of N fair signs has variance 1 / N. */
  @ParameterizedTest
  @MethodSource("methods")
  void samplingErrorIsBinomial(Method method) {
    int repeats = 500;
    double[] means =
        compile(method, BELL)
            .correlators(
                Batch.wrap(new double[0], repeats, 0),
                List.of(new Measurement(Basis.Z, 1)),
                Sampling.of(50, 3),
                workers);
    assertThat(DoubleStream.of(means).map(mean -> 50 * mean * mean).sum() / repeats)
        .isCloseTo(1, within(4 * Math.sqrt(2.0 / repeats)));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void refusesWhatDoesNotFitTheCircuit(Method method) {
    Program program = compile(method, BELL);
    assertThatThrownBy(
            () ->
                program.correlators(
                    Batch.of(new double[2]),
                    List.of(new Measurement(Basis.Z, 1)),
                    Sampling.EXACT,
                    workers))
        .hasMessageContaining("0 parameters");
    assertThatThrownBy(
            () ->
                program.correlators(
                    NO_PARAMETERS, List.of(new Measurement(Basis.Z, 16)), Sampling.EXACT, workers))
        .hasMessageContaining("qubit 4");
    assertThatThrownBy(() -> program.counts(new double[0], Basis.Z, Sampling.EXACT, workers))
        .hasMessageContaining("at least one shot");
  }

  @ParameterizedTest
  @MethodSource("methods")
  void keepsToItsOwnLimitOfQubits(Method method) {
    OptionalInt limit =
        Methods.candidates(method, false).get(0).maxQubits(Backend.fastest(false), MEMORY);
    assertThat(compile(method, Circuit.builder(limit.orElse(60)).build()).compilation().method())
        .isEqualTo(method);
    assertThat(simulator(method).isTooWide(Circuit.builder(60).build(), options(method), MEMORY))
        .isEqualTo(limit.isPresent());
    limit.ifPresent(
        most ->
            assertThatThrownBy(() -> compile(method, Circuit.builder(most + 1).build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining((most + 1) + " qubits"));
  }
}
