package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.circuit.Operation;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.device.NoiseModel.ReadoutForm;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.transpile.Instruction;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.MatrixKernels;
import org.qorral.simulator.internal.kernels.ScalarMatrixKernels;
import org.qorral.simulator.internal.kernels.VectorSupport;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.noise.NoisyCircuit;
import org.qorral.simulator.internal.noise.density.DensityProgram;
import org.qorral.simulator.internal.noise.trajectories.TrajectoryProgram;

class NoiseTest {
  private static final NoiseModel SHERBROOKE = NoiseModel.of(Device.sherbrooke());
  private static final CompileOptions DENSITY =
      CompileOptions.defaults().withMethod(Method.DENSITY);

  private final Workers workers = Workers.sequential();

  static Stream<JsonNode> aerCases() throws IOException {
    try (InputStream fixture = NoiseTest.class.getResourceAsStream("/aer-sherbrooke.json")) {
      return Json.parse(new String(fixture.readAllBytes(), StandardCharsets.UTF_8), "the fixture")
          .get("cases")
          .valueStream();
    }
  }

  /** The very gates that Aer ran, whatever the transpiler would make of their source today. */
  private static NoisyCircuit circuitOf(JsonNode aer) {
    List<Integer> measured = aer.get("measured").valueStream().map(JsonNode::asInt).toList();
    List<Integer> physical =
        Stream.concat(
                measured.stream(), aer.get("gates").valueStream().map(row -> row.get(1).asInt()))
            .distinct()
            .toList();
    List<Instruction> body = new ArrayList<>();
    for (JsonNode row : aer.get("gates")) {
      Gate gate = Gate.withLabel(row.get(0).asText()).orElse(Gate.ID);
      List<Integer> wires =
          IntStream.rangeClosed(1, gate.qubits())
              .mapToObj(i -> physical.indexOf(row.get(i).asInt()))
              .toList();
      List<Angle> angles =
          gate == Gate.RZ ? List.of(Angle.constant(row.get(2).asDouble())) : List.of();
      body.add(
          gate == Gate.ID
              ? new Instruction.Delay(wires.get(0), row.get(2).asDouble())
              : new Instruction.Apply(new Operation(gate, wires, angles)));
    }
    NoiseModel noise =
        SHERBROOKE
            .withReadout(ReadoutForm.valueOf(aer.get("readout").asText().toUpperCase(Locale.ROOT)))
            .withGateError(aer.get("gate_error").asBoolean())
            .withRelaxation(aer.get("relaxation").asBoolean())
            .withIdleRelaxation(aer.get("idle_relaxation").asBoolean());
    return new NoisyCircuit(
        Circuit.builder(measured.size()).build(),
        new NativeCircuit(physical, measured, 0, body, basis -> List.of()),
        noise,
        false);
  }

  private static Program programOf(Executable executable) {
    return new CompiledProgram(executable, executable.compilation());
  }

  private static List<MatrixKernels> allKernels() {
    return Stream.concat(
            Stream.of(new ScalarMatrixKernels()),
            VectorSupport.kernels().map(Kernels::matrices).stream())
        .toList();
  }

  private double[] probabilities(Program program, int qubits, double[] angles, Basis basis) {
    List<Measurement> everyString =
        List.of(new Measurement(basis, LongStream.range(0, 1L << qubits).toArray()));
    double[] sums = program.correlators(Batch.of(angles), everyString, Sampling.EXACT, workers);
    return IntStream.range(0, sums.length)
        .mapToDouble(
            outcome ->
                IntStream.range(0, sums.length)
                        .mapToDouble(
                            s -> Integer.bitCount(s & outcome) % 2 == 0 ? sums[s] : -sums[s])
                        .sum()
                    / sums.length)
        .toArray();
  }

  private void assertCountsFit(
      Program program, double[] angles, Basis basis, double[] probabilities) {
    Map<Long, Long> counts = program.counts(angles, basis, Sampling.of(6000, 1), workers);
    long[] seen =
        LongStream.range(0, probabilities.length)
            .map(outcome -> counts.getOrDefault(outcome, 0L))
            .toArray();
    assertThat(LongStream.of(seen).sum()).isEqualTo(6000);
    assertThat(new ChiSquareTest().chiSquareTest(probabilities, seen)).isGreaterThan(1e-4);
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("aerCases")
  void bothMethodsAgreeWithQiskitAer(JsonNode aer) {
    NoisyCircuit circuit = circuitOf(aer);
    double[] expected =
        aer.get("probabilities").valueStream().mapToDouble(JsonNode::doubleValue).toArray();
    for (MatrixKernels kernels : allKernels()) {
      Program density = programOf(new DensityProgram(kernels, circuit));
      assertThat(probabilities(density, circuit.source().qubits(), new double[0], Basis.Z))
          .containsExactly(expected, within(1e-8));
      assertCountsFit(density, new double[0], Basis.Z, expected);
      assertCountsFit(
          programOf(new TrajectoryProgram(kernels, circuit, 6000)),
          new double[0],
          Basis.Z,
          expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"NONE,0.99973194", "SYMMETRIC,0.98850749", "ASYMMETRIC,0.99339031"})
  void anXOnQubitZeroReadsAsTheFormulasSay(ReadoutForm form, double one) {
    Program program =
        compile(
            SHERBROOKE.withReadout(form),
            Circuit.builder(1).add(Gate.X, 0).build(),
            DENSITY.withLayout(List.of(0)));
    assertThat(probabilities(program, 1, new double[0], Basis.Z)[1]).isCloseTo(one, within(1e-8));
  }

  private static Program compile(NoiseModel noise, Circuit circuit, CompileOptions options) {
    return Simulator.stateVector().withNoise(noise).compile(circuit, options, 1L << 30);
  }

  /** Relaxation this strong makes jumps common, which the device's own figures never do. */
  @ParameterizedTest
  @ValueSource(doubles = {30, 1e6})
  void trajectoriesFollowTheDensityUnderStrongRelaxation(double scale) {
    Random random = new Random(3);
    Circuit circuit = RandomCircuits.general(random, 3, 8);
    double[] angles = RandomCircuits.batch(random, circuit, 1).member(0);
    NoiseModel noise =
        SHERBROOKE
            .withGateError(false)
            .withIdleRelaxation(true)
            .withScale(scale)
            .withReadout(ReadoutForm.NONE);
    CompileOptions options = DENSITY.withLayout(List.of(0, 1, 2)).withTrajectories(20_000);
    double[] exact = probabilities(compile(noise, circuit, options), 3, angles, new Basis(1, 2));
    assertThat(
            probabilities(
                compile(noise, circuit, options.withMethod(Method.TRAJECTORIES)),
                3,
                angles,
                new Basis(1, 2)))
        .containsExactly(exact, within(4 * 0.5 / Math.sqrt(20_000)));
  }

  @Property(tries = 25, seed = "1")
  void withoutNoiseOrWithReadoutErrorMitigatedBothMethodsAreIdeal(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int qubits,
      @ForAll boolean mitigated) {
    Random random = new Random(seed);
    Circuit circuit = RandomCircuits.general(random, qubits, 2 * qubits);
    Batch batch = RandomCircuits.batch(random, circuit, 2);
    List<Measurement> measurements = RandomCircuits.measurements(random, qubits);
    double[] ideal =
        Simulator.scalar()
            .compile(circuit)
            .correlators(batch, measurements, Sampling.EXACT, workers);
    NoiseModel noise =
        mitigated ? SHERBROOKE.withGateError(false).withRelaxation(false) : SHERBROOKE.withScale(0);
    for (Method method : List.of(Method.DENSITY, Method.TRAJECTORIES)) {
      Program program =
          compile(
              noise,
              circuit,
              DENSITY.withMethod(method).withTrajectories(3).withMitigation(mitigated));
      assertThat(program.correlators(batch, measurements, Sampling.EXACT, workers))
          .containsExactly(ideal, within(1e-10));
    }
  }

  @ParameterizedTest
  @CsvSource({"DENSITY,0", "DENSITY,100", "TRAJECTORIES,0", "TRAJECTORIES,100"})
  void aMemberDependsOnNeitherItsBatchNorTheThreads(Method method, long shots) {
    Random random = new Random(1);
    Circuit circuit = RandomCircuits.general(random, 7, 14);
    Program program =
        compile(SHERBROOKE.withScale(5), circuit, DENSITY.withMethod(method).withTrajectories(43));
    SimulatorContract.assertIndependent(
        program,
        RandomCircuits.batch(random, circuit, 3),
        RandomCircuits.measurements(random, 7),
        Sampling.of(shots, 2));
  }

  @Test
  void picksTheMethodByCostAndMemory() {
    BiFunction<Integer, Long, Method> picked =
        (qubits, shots) ->
            compile(
                    SHERBROOKE,
                    Circuit.builder(qubits).build(),
                    CompileOptions.defaults().withExpectedShots(shots))
                .compilation()
                .method();
    assertThat(List.of(picked.apply(9, 1000L), picked.apply(13, 0L), picked.apply(12, 10_000_000L)))
        .containsOnly(Method.DENSITY);
    assertThat(
            List.of(picked.apply(13, 1000L), picked.apply(15, 0L), picked.apply(14, 10_000_000L)))
        .containsOnly(Method.TRAJECTORIES);
    assertThatThrownBy(() -> compile(SHERBROOKE, Circuit.builder(15).build(), DENSITY))
        .hasMessageContaining("12.0 GiB")
        .hasMessageContaining("`method` trajectories");
  }

  @Test
  void saysWhenMemoryAloneRulesOutTheDensityMethod() {
    Simulator simulator = Simulator.scalar().withNoise(SHERBROOKE);
    Circuit circuit = Circuit.builder(10).build();
    CompileOptions auto = CompileOptions.defaults();
    Compilation forced = simulator.compile(circuit, auto, 1 << 20).compilation();
    assertThat(forced.method()).isEqualTo(Method.TRAJECTORIES);
    assertThat(forced.warnings()).singleElement().asString().contains("needs 12.0 MiB");
    assertThat(
            simulator
                .compile(circuit, auto.withExpectedShots(10), 1 << 20)
                .compilation()
                .warnings())
        .isEmpty();
  }
}
