package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.circuit.Sampling;

class MpsTest {
  private static final CompileOptions MPS = CompileOptions.defaults().withMethod(Method.MPS);
  private final Workers workers = Workers.sequential();

  private static Program compile(Circuit circuit, CompileOptions options) {
    return Simulator.stateVector().compile(circuit, options, 1 << 30);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 8, 11, 14})
  void agreesWithTheStateVector(int qubits) {
    Random random = new Random(qubits);
    Circuit circuit = RandomCircuits.general(random, qubits, 5 * qubits);
    Batch batch = RandomCircuits.batch(random, circuit, 2);
    List<Measurement> measurements = RandomCircuits.measurements(random, qubits);
    double[] expected =
        Simulator.scalar()
            .compile(circuit)
            .correlators(batch, measurements, Sampling.EXACT, workers);

    assertThat(compile(circuit, MPS).correlators(batch, measurements, Sampling.EXACT, workers))
        .containsExactly(expected, within(1e-10));
    assertThat(
            compile(circuit, MPS)
                .correlators(batch, measurements, Sampling.of(1_000_000, 1), workers))
        .containsExactly(expected, within(5e-3));
    assertThat(workers.takeDiscardedWeight()).isZero();
  }

  @Test
  void autoTakesItForAWideShallowCircuit() {
    Circuit.Builder ghz = Circuit.builder(60).add(Gate.H, 0);
    IntStream.range(1, 60).forEach(q -> ghz.add(Gate.CX, q - 1, q));
    Program program = compile(ghz.build(), CompileOptions.defaults());
    assertThat(program.compilation().method()).isEqualTo(Method.MPS);
    assertThat(program.counts(new double[0], Basis.Z, Sampling.of(100, 1), workers))
        .containsOnlyKeys(0L, (1L << 60) - 1);
    assertThatThrownBy(
            () ->
                compile(RandomCircuits.general(new Random(1), 60, 300), CompileOptions.defaults()))
        .hasMessageContaining("60 qubits");
  }

  /** RXX(t) on |00⟩ has the Schmidt weights cos²(t/2) and sin²(t/2). */
  @Test
  void aBondLimitReportsWhatItCuts() {
    Circuit circuit = Circuit.builder(3).add(Gate.RXX, Angle.constant(0.8), 0, 2).build();
    assertThat(
            compile(circuit, MPS.withMaxBond(1))
                .correlators(
                    Batch.of(new double[0]),
                    List.of(new Measurement(Basis.Z, 1)),
                    Sampling.EXACT,
                    workers))
        .containsExactly(new double[] {1}, within(1e-12));
    assertThat(workers.takeDiscardedWeight()).isCloseTo(Math.pow(Math.sin(0.4), 2), within(1e-12));
  }
}
