package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.io.Json;
import org.qorral.client.RemoteCircuit;
import org.qorral.client.Vqpu;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import org.qorral.pce.spec.Split;

/** What three vQPUs must do, however they are reached. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class VqpuContract {
  private static final Circuit BELL =
      Circuit.builder(3).add(Gate.RY, Angle.ofParameter(0), 0).add(Gate.CX, 0, 1).build();

  /** New connections to the same three vQPUs. */
  abstract List<Vqpu> connect();

  private void withOne(Consumer<Vqpu> test) {
    List<Vqpu> vqpus = connect();
    try {
      test.accept(vqpus.get(0));
    } finally {
      vqpus.forEach(Vqpu::close);
    }
  }

  @Test
  void evaluatesABatch() {
    List<Measurement> strings =
        List.of(new Measurement(Basis.of(Axis.X, 3), 0b11), new Measurement(Basis.Z, 0b11, 0b10));
    withOne(
        vqpu ->
            assertThat(
                    vqpu.register(BELL)
                        .correlators(
                            Batch.of(new double[] {0.4}, new double[] {2}),
                            strings,
                            Sampling.EXACT))
                .containsExactly(
                    new double[] {Math.sin(0.4), 1, Math.cos(0.4), Math.sin(2), 1, Math.cos(2)},
                    within(1e-14)));
  }

  @Test
  void countsWithQubitZeroRightmost() {
    withOne(
        vqpu ->
            assertThat(
                    vqpu.register(BELL)
                        .counts(new double[] {Math.PI}, Basis.Z, Sampling.of(10_000_000, 1)))
                .isEqualTo(Map.of("011", 10_000_000L)));
  }

  @Test
  void refusesWithTheCauseAndKeepsServing() {
    withOne(
        vqpu -> {
          RemoteCircuit bell = vqpu.register(BELL);
          assertThatThrownBy(
                  () -> bell.counts(new double[] {Double.NaN}, Basis.Z, Sampling.of(1, 1)))
              .isInstanceOf(InvalidInputException.class)
              .hasMessageContaining("NaN");
          assertThatThrownBy(() -> vqpu.register(Ansatz.RING.circuit(45, 40)))
              .isInstanceOf(InvalidInputException.class)
              .hasMessageContaining("at most " + vqpu.describe().maxQubits());
          assertThat(bell.counts(new double[1], Basis.Z, Sampling.of(5, 1)))
              .isEqualTo(Map.of("000", 5L));
        });
  }

  @Test
  void registersAgainWhatTheNodeHasDropped() {
    withOne(
        vqpu -> {
          RemoteCircuit bell = vqpu.register(BELL);
          IntStream.range(0, 300)
              .forEach(
                  i ->
                      vqpu.register(Circuit.builder(1).add(Gate.RX, Angle.constant(i), 0).build()));
          assertThat(bell.counts(new double[1], Basis.Z, Sampling.of(5, 1)))
              .isEqualTo(Map.of("000", 5L));
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"BASIS", "POPULATION", "SHOTS"})
  void allThreeWorkAndGiveTheEmbeddedResult(Split split) {
    Path graph = Cli.example("graph20.mc");
    Problem problem = ProblemFiles.read(graph, ReadOptions.defaults()).problem();
    RunSpec spec =
        RunSpec.builder().seed(5).steps(25).shots(1000).set(Settings.SPLIT, split).build();
    List<Vqpu> vqpus = connect();
    try (VqpuPool pool = VqpuPool.of(vqpus)) {
      JsonNode result = Json.parse(Solver.of(problem, spec).solve(pool).toJson(), "the result");
      assertThat(Cli.essence(result))
          .isEqualTo(
              Cli.essence(
                  Cli.run(
                          "solve",
                          graph,
                          "--json --seed 5 --generations 25 --shots 1000 --split",
                          split)
                      .json()));
      for (int i = 0; i < 3; i++) {
        assertThat(vqpus.get(i).describe().evaluations())
            .isGreaterThan(pool.founders().get(i).evaluations());
      }
    }
  }
}
