package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Operation;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.transpile.Instruction;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.circuit.transpile.Reports;
import org.qorral.circuit.transpile.Transpiler;
import org.qorral.simulator.internal.kernels.ScalarState;
import org.qorral.simulator.internal.kernels.Scratch;

/**
 * The transpiler lives in the circuit module, and is tested here because the proof needs a
 * simulator.
 */
class TranspilerTest {
  private static final Device DEVICE = Device.sherbrooke();

  @Property(tries = 60, seed = "1")
  void aTranspiledCircuitEqualsItsSourceAndUsesOnlyLiveDirectedEdges(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 7) int qubits,
      @ForAll boolean ownLayout) {
    Random random = new Random(seed);
    Circuit source = RandomCircuits.general(random, qubits, 4 * qubits);
    List<Integer> layout = new ArrayList<>(List.of(20, 21, 22, 23, 24, 25, 15, 33));
    Collections.shuffle(layout, random);
    NativeCircuit circuit =
        Transpiler.transpile(
            source,
            DEVICE,
            CompileOptions.defaults().withLayout(layout.subList(0, ownLayout ? qubits : 0)));
    Basis basis = RandomCircuits.measurements(random, qubits).get(3).basis();
    double[] angles = RandomCircuits.batch(random, source, 1).member(0);

    // Both start from one random entangled state, so this compares unitaries and not just one
    // column.
    double[] expected = new double[Scratch.ORIGIN + (2 << circuit.wires())];
    double[] actual = expected.clone();
    ScalarState want = new ScalarState(circuit.wires(), expected);
    ScalarState have = new ScalarState(circuit.wires(), actual);
    Circuit preparation = RandomCircuits.general(random, qubits, 30);
    double[] preparing = RandomCircuits.batch(random, preparation, 1).member(0);
    for (Operation gate : preparation.operations()) {
      want.apply(gate, preparing, 0);
      List<Integer> wires =
          gate.qubits().stream()
              .map(q -> circuit.physical().indexOf(circuit.layout().get(q)))
              .toList();
      have.apply(new Operation(gate.gate(), wires, gate.angles()), preparing, 0);
    }
    Stream.concat(source.operations().stream(), basis.change().stream())
        .forEachOrdered(gate -> want.apply(gate, angles, 0));
    for (Instruction instruction : circuit.instructions(basis)) {
      if (instruction instanceof Instruction.Apply apply) {
        assertThat(apply.operation().gate()).isIn(Gate.RZ, Gate.SX, Gate.X, Gate.ECR);
        List<Integer> physical = circuit.onDevice(apply.wires());
        assertThat(
                physical.size() == 1
                    || !DEVICE.edge(physical.get(0), physical.get(1)).orElseThrow().isDead())
            .isTrue();
        have.apply(apply.operation(), angles, 0);
      }
    }
    assertThat(fidelity(expected, actual, qubits, circuit.wires())).isCloseTo(1, within(1e-10));
    assertThat(ownLayout || circuit.physical().stream().noneMatch(DEVICE::isBad)).isTrue();
  }

  /** Of the lowest qubits, whatever state the spare wires end in. */
  private static double fidelity(double[] expected, double[] actual, int qubits, int wires) {
    double fidelity = 0;
    for (int spare = 0; spare < 2 << wires; spare += 2 << qubits) {
      double re = 0;
      double im = 0;
      for (int i = Scratch.ORIGIN; i < Scratch.ORIGIN + (2 << qubits); i += 2) {
        re += expected[i] * actual[spare + i] + expected[i + 1] * actual[spare + i + 1];
        im += expected[i] * actual[spare + i + 1] - expected[i + 1] * actual[spare + i];
      }
      fidelity += re * re + im * im;
    }
    return fidelity;
  }

  private static Circuit chain(int qubits) {
    Circuit.Builder builder = Circuit.builder(qubits);
    IntStream.range(1, qubits)
        .forEach(q -> builder.add(Gate.RZZ, builder.newParameter(), q - 1, q));
    return builder.build();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 9, 15, 21})
  void aChainNeedsNoSwap(int qubits) {
    JsonNode report =
        Reports.of(Transpiler.transpile(chain(qubits), DEVICE, CompileOptions.defaults()), DEVICE);
    assertThat(report.get("swaps").asInt()).isZero();
    assertThat(report.at("/bases/X/gates/ecr").asInt()).isEqualTo(2 * (qubits - 1));
  }

  @Test
  void mergesOneQubitGatesAndTimesThem() {
    Circuit circuit =
        Circuit.builder(1)
            .add(Gate.H, 0)
            .add(Gate.T, 0)
            .add(Gate.T, 0)
            .add(Gate.S, 0)
            .add(Gate.H, 0)
            .build();
    JsonNode cost =
        Reports.of(Transpiler.transpile(circuit, DEVICE, CompileOptions.defaults()), DEVICE)
            .at("/bases/Z");
    // H Z H is one x of 57 ns, and the readout takes 1216 ns.
    assertThat(cost.toString())
        .isEqualTo(
            "{\"depth\":2,\"gates\":{\"ecr\":0,\"rz\":0,\"sx\":0,\"x\":1},\"duration_ns\":1273}");
  }

  @Test
  void aGivenLayoutIsFollowedWithAWarning() {
    NativeCircuit circuit =
        Transpiler.transpile(
            chain(7), DEVICE, CompileOptions.defaults().withLayout(List.of(0, 1, 2, 3, 4, 5, 6)));
    assertThat(Reports.warnings(circuit, DEVICE))
        .hasSize(2)
        .anyMatch(w -> w.contains("dead edge 6-5"))
        .anyMatch(w -> w.contains("bad qubit 6"));
  }
}
