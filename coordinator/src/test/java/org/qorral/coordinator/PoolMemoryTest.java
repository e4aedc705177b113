package org.qorral.coordinator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.Step;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.Vqpu;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/** Pools whose vQPUs have different amounts of memory. */
class PoolMemoryTest {
  /** At 40 bytes an amplitude, these hold 4, 6 and 14 qubits. */
  private static final long TINY = 1 << 10;

  private static final long SMALL = 1 << 12;
  private static final long LARGE = 1 << 20;
  private static final Encoding ENCODING = Encoding.of(20, 2, 8);
  private static final Circuit CIRCUIT = Ansatz.RING.circuit(8, 12);
  private static final Batch BATCH =
      Batch.wrap(
          new Random(1).doubles(64L * CIRCUIT.parameters()).toArray(), 64, CIRCUIT.parameters());

  private final List<VqpuNode> nodes = new ArrayList<>();

  @AfterEach
  void stop() {
    nodes.forEach(VqpuNode::close);
  }

  private Vqpu vqpu(long memoryBytes) {
    VqpuNode node =
        VqpuNode.inProcess(
            NodeSettings.defaults()
                .withThreads(1)
                .withSimulator(Simulator.scalar())
                .withMemoryBytes(memoryBytes));
    nodes.add(node);
    return Vqpu.inProcess(node.id());
  }

  private static PoolCircuit load(VqpuPool pool, Circuit circuit, Split split) {
    return pool.load(circuit, ENCODING.measurements(), Execution.exact().withSplit(split));
  }

  private static void assertRight(PoolCircuit circuit) {
    double[] all = new double[20 * BATCH.size()];
    Futures.await(
        circuit.estimate(
            BATCH,
            0,
            0,
            (first, members, values) ->
                System.arraycopy(values, 0, all, 20 * first, values.length)));
    assertThat(all)
        .containsExactly(
            Simulator.scalar()
                .compile(CIRCUIT)
                .correlators(BATCH, ENCODING.measurements(), Sampling.EXACT, Workers.sequential()),
            within(0.0));
  }

  private static String logOf(Runnable work) {
    PrintStream before = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    try {
      work.run();
    } finally {
      System.setErr(before);
    }
    return log.toString(StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @EnumSource(names = {"BASIS", "POPULATION"})
  void aSmallVqpuIsLeftOutWithOneNotice(Split split) {
    Vqpu small = vqpu(TINY);
    try (VqpuPool pool = VqpuPool.of(List.of(small, vqpu(LARGE), vqpu(LARGE)))) {
      assertThat(pool.hardware().maxQubits()).isEqualTo(14);
      String log =
          logOf(
              () -> {
                assertRight(load(pool, CIRCUIT, split));
                assertRight(load(pool, CIRCUIT, split));
              });
      assertThat(log)
          .containsOnlyOnce("left out")
          .contains("vQPU " + small.name() + " is left out: the circuit has 8 qubits");
    }
  }

  @Test
  void aSmallVqpuThatJoinsLaterIsLeftOutAndStillServesCircuitsThatFit() {
    try (VqpuPool pool = VqpuPool.of(List.of(vqpu(LARGE)))) {
      PoolCircuit circuit = load(pool, CIRCUIT, Split.POPULATION);
      Vqpu small = vqpu(TINY);
      pool.add(small);
      assertThat(logOf(() -> assertRight(circuit))).contains(small.name() + " is left out");

      Circuit narrow = Ansatz.RING.circuit(4, 2);
      Futures.await(
          pool.load(narrow, Encoding.of(6, 2, 4).measurements(), Execution.exact())
              .estimate(
                  Batch.wrap(new double[64 * narrow.parameters()], 64, narrow.parameters()),
                  0,
                  0,
                  (first, members, values) -> {}));
      assertThat(small.describe().evaluations()).isPositive();
    }
  }

  @Test
  void aSmallVqpuDoesNotDecideTheMethod() {
    Circuit shallow = Ansatz.LINE.circuit(16, 1);
    try (VqpuPool alone = VqpuPool.of(List.of(vqpu(LARGE)));
        VqpuPool mixed = VqpuPool.of(List.of(vqpu(LARGE), vqpu(8 * LARGE)))) {
      assertThat(load(alone, shallow, Split.AUTO).compilation().method()).isEqualTo(Method.MPS);
      assertThat(load(mixed, shallow, Split.AUTO).compilation().method())
          .isEqualTo(Method.STATEVECTOR);
    }
  }

  @Test
  void whatFitsNowhereGetsTheRefusalOfTheLargestAndNoNotice() {
    Execution dense =
        Execution.exact().withOptions(CompileOptions.defaults().withMethod(Method.STATEVECTOR));
    try (VqpuPool pool = VqpuPool.of(List.of(vqpu(TINY), vqpu(SMALL)))) {
      String log =
          logOf(
              () ->
                  assertThatThrownBy(() -> pool.load(CIRCUIT, ENCODING.measurements(), dense))
                      .isInstanceOf(InvalidInputException.class)
                      .hasMessageEndingWith("of memory hold at most 6"));
      assertThat(log).isEmpty();
    }
  }

  @Test
  void singleRequestsGoToTheLargestVqpusInTurn() {
    List<Vqpu> vqpus = List.of(vqpu(TINY), vqpu(LARGE), vqpu(LARGE), vqpu(LARGE));
    try (VqpuPool pool = VqpuPool.of(vqpus)) {
      for (int i = 0; i < 6; i++) {
        pool.sample(
            new Experiment(8, 0, 1, List.of(new Step.Measure(7, 0))),
            Batch.of(new double[0]),
            CompileOptions.defaults(),
            Sampling.of(10, 1));
      }
      assertThat(vqpus)
          .extracting(vqpu -> vqpu.describe().evaluations())
          .containsExactly(0L, 2L, 2L, 2L);
    }
  }
}
