package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Condition;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Histogram;
import org.qorral.circuit.Method;
import org.qorral.circuit.Operation;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.Step;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;

class ExperimentsTest {
  private static Histogram run(
      Simulator simulator, Experiment experiment, CompileOptions options, long shots) {
    return simulator
        .sample(
            experiment,
            Batch.of(new double[experiment.parameters()]),
            options,
            Sampling.of(shots, 1),
            Workers.sequential())
        .get(0);
  }

  /**
   * A branch that does nothing sends a circuit down the other path, where it must fare the same.
   */
  @ParameterizedTest
  @CsvSource({"0,false", "0,true", "8,true"})
  void branchingAgreesWithTheDensityMethod(double noiseScale, boolean onDevice) {
    Simulator simulator =
        onDevice
            ? Simulator.scalar().withNoise(NoiseModel.of(Device.sherbrooke()).withScale(noiseScale))
            : Simulator.scalar();
    // Without noise, any routing gives the same; with it, both run these very gates.
    Circuit circuit =
        noiseScale == 0 ? RandomCircuits.general(new Random(1), 4, 25) : nativeGates();
    CompileOptions options =
        CompileOptions.defaults().withLayout(noiseScale == 0 ? List.of() : List.of(0, 1));
    List<Step> steps = new ArrayList<>(circuit.operations().stream().map(Step.Apply::new).toList());
    IntStream.range(0, circuit.qubits()).forEach(q -> steps.add(new Step.Measure(q, q)));
    Map<String, Double> exact =
        run(
                simulator,
                new Experiment(circuit.qubits(), circuit.parameters(), circuit.qubits(), steps),
                options,
                0)
            .weights();
    steps.add(5, new Step.Branch(new Condition.Constant(0), List.of(new Step.Reset(0)), List.of()));

    Map<String, Double> counts =
        run(
                simulator,
                new Experiment(circuit.qubits(), circuit.parameters(), circuit.qubits(), steps),
                options,
                100_000)
            .weights();

    assertThat(counts.values().stream().mapToDouble(count -> count).sum()).isEqualTo(100_000);
    assertThat(exact.keySet()).containsAll(counts.keySet());
    assertThat(
            new ChiSquareTest()
                .chiSquareTest(
                    exact.values().stream().mapToDouble(p -> p).toArray(),
                    exact.keySet().stream()
                        .mapToLong(bits -> counts.getOrDefault(bits, 0.0).longValue())
                        .toArray()))
        .isGreaterThan(1e-3);
  }

  /** A qubit in superposition is measured, and then reset if the circuit is to be dynamic. */
  private static Experiment coinToss(boolean dynamic) {
    List<Step> steps =
        List.of(
            new Step.Apply(new Operation(Gate.H, List.of(0), List.of())),
            new Step.Measure(0, 0),
            new Step.Reset(0));
    return new Experiment(1, 0, 1, steps.subList(0, dynamic ? 3 : 2));
  }

  @ParameterizedTest
  @CsvSource({
    "AUTO,true,true",
    "TRAJECTORIES,true,true",
    "AUTO,false,true",
    "DENSITY,false,true",
    "TRAJECTORIES,false,false"
  })
  void trajectoriesChangeTheCountsOrAreNamedInAWarning(
      Method method, boolean dynamic, boolean ignored) {
    Simulator simulator = Simulator.scalar().withNoise(NoiseModel.of(Device.sherbrooke()));
    CompileOptions options = CompileOptions.defaults().withMethod(method);
    Histogram usual = run(simulator, coinToss(dynamic), options, 100_000);
    Histogram few = run(simulator, coinToss(dynamic), options.withTrajectories(3), 100_000);
    assertThat(usual.compilation().warnings()).isEmpty();
    assertThat(few.weights().equals(usual.weights())).isEqualTo(ignored);
    assertThat(few.compilation().warnings())
        .hasSize(ignored ? 1 : 0)
        .allMatch(warning -> warning.startsWith("`trajectories` has no effect"));
  }

  @ParameterizedTest
  @CsvSource({
    "MPS,false,1000,`method` mps cannot measure",
    "DENSITY,true,1000,`method` density cannot measure",
    "TRAJECTORIES,false,1000,`method` trajectories is for noisy runs",
    "AUTO,false,3,`trajectories` is for noisy runs",
    "STATEVECTOR,true,3,`trajectories` is for noisy runs"
  })
  void aDynamicCircuitRefusesSettingsThatCannotApply(
      Method method, boolean onDevice, int trajectories, String message) {
    Simulator simulator =
        onDevice
            ? Simulator.scalar().withNoise(NoiseModel.of(Device.sherbrooke()))
            : Simulator.scalar();
    CompileOptions options =
        CompileOptions.defaults().withMethod(method).withTrajectories(trajectories);
    assertThatThrownBy(() -> run(simulator, coinToss(true), options, 10))
        .hasMessageStartingWith(message);
  }

  private static Circuit nativeGates() {
    Circuit.Builder builder = Circuit.builder(2);
    for (int i = 0; i < 4; i++) {
      builder
          .add(Gate.SX, 1)
          .add(Gate.RZ, Angle.constant(0.4 * i), 1)
          .add(Gate.X, 0)
          .add(Gate.ECR, 1, 0);
    }
    return builder.build();
  }

  @Test
  void aBranchTakesOneSide() {
    Step flip = new Step.Apply(new Operation(Gate.X, List.of(1), List.of()));
    Step turn =
        new Step.Apply(new Operation(Gate.RY, List.of(0), List.of(Angle.constant(Math.PI / 3))));
    Experiment experiment =
        new Experiment(
            2,
            0,
            3,
            List.of(
                turn,
                new Step.Measure(0, 0),
                new Step.Branch(
                    new Condition.Bits(List.of(0)), List.of(new Step.Reset(0)), List.of(flip)),
                new Step.Measure(0, 1),
                new Step.Measure(1, 2)));
    Map<String, Double> weights =
        run(Simulator.scalar(), experiment, CompileOptions.defaults(), 0).weights();
    assertThat(weights).containsOnlyKeys("001", "100");
    assertThat(weights.get("001")).isCloseTo(0.25, within(1e-14));
  }
}
