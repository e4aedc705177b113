package org.qorral.coordinator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.io.Json;
import org.qorral.client.Vqpu;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.pce.Estimator;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/** Pools of in-process vQPUs whose simulators misbehave on demand. */
class PoolFaultTest {
  private static final RetryPolicy QUICK =
      new RetryPolicy(Duration.ofMillis(50), Duration.ofSeconds(5), Duration.ofMillis(500));
  private static final Encoding ENCODING = Encoding.of(20, 3);
  private static final Circuit CIRCUIT = Ansatz.RING.circuit(5, 8);
  private static final Batch BATCH =
      Batch.wrap(
          new Random(1).doubles(300L * CIRCUIT.parameters()).toArray(), 300, CIRCUIT.parameters());
  private static final double[] EXPECTED =
      Simulator.scalar()
          .compile(CIRCUIT)
          .correlators(BATCH, ENCODING.measurements(), Sampling.of(50, 7), Workers.sequential());

  private final List<VqpuNode> nodes = new ArrayList<>();
  private final CompletableFuture<Void> testOver = new CompletableFuture<>();

  @AfterEach
  void stop() {
    testOver.complete(null);
    nodes.forEach(VqpuNode::close);
  }

  /** A vQPU that calls {@code before} with each request's batch size and measurements. */
  private Vqpu vqpu(BiConsumer<Integer, List<Measurement>> before) {
    nodes.add(
        VqpuNode.inProcess(
            NodeSettings.defaults().withThreads(1).withSimulator(new Hooked(before))));
    return Vqpu.inProcess(nodes.get(nodes.size() - 1).id());
  }

  private Vqpu healthy() {
    return vqpu((members, measurements) -> {});
  }

  private record Hooked(BiConsumer<Integer, List<Measurement>> before) implements Simulator {
    @Override
    public String kernel() {
      return "scalar";
    }

    @Override
    public int maxQubits(long memoryBytes) {
      return 10;
    }

    @Override
    public Simulator withNoise(NoiseModel noise) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Program compile(Circuit circuit, CompileOptions options, long memoryBytes) {
      Program real = Simulator.scalar().compile(circuit);
      return new Program() {
        @Override
        public double[] correlators(
            Batch batch, List<Measurement> measurements, Sampling sampling, Workers workers) {
          before.accept(batch.size(), measurements);
          return real.correlators(batch, measurements, sampling, workers);
        }

        @Override
        public SortedMap<Long, Long> counts(
            double[] parameters, Basis basis, Sampling sampling, Workers workers) {
          return real.counts(parameters, basis, sampling, workers);
        }
      };
    }
  }

  private static PoolCircuit load(VqpuPool pool, Split split) {
    return pool.load(CIRCUIT, ENCODING.measurements(), Execution.shots(50).withSplit(split));
  }

  /** Adding makes a member that is delivered twice show. */
  private static double[] run(Estimator estimator) {
    double[] all = new double[EXPECTED.length];
    Futures.await(
        estimator.estimate(
            BATCH,
            7,
            0,
            (first, members, values) ->
                IntStream.range(0, values.length).forEach(i -> all[first * 20 + i] += values[i])));
    return all;
  }

  private static void assertRight(Estimator estimator) {
    assertThat(run(estimator)).containsExactly(EXPECTED, within(0.0));
  }

  private static void pause(long millis) {
    new CompletableFuture<>().completeOnTimeout(null, millis, TimeUnit.MILLISECONDS).join();
  }

  @Test
  void theBasisSplitSendsEachBasisToAVqpuOfItsOwn() {
    List<Set<Basis>> seen =
        Stream.<Set<Basis>>generate(ConcurrentHashMap::newKeySet).limit(3).toList();
    try (VqpuPool pool =
        VqpuPool.of(
            seen.stream()
                .map(
                    own ->
                        vqpu(
                            (members, measurements) ->
                                measurements.forEach(m -> own.add(m.basis()))))
                .toList())) {
      Futures.await(
          load(pool, Split.BASIS)
              .estimate(BATCH.slice(0, 8), 7, 0, (first, members, values) -> {}));
    }
    assertThat(seen)
        .containsExactlyElementsOf(
            Stream.of(Axis.values()).map(axis -> Set.of(Basis.of(axis, 5))).toList());
  }

  @Test
  void theShotsSplitIsTheWeightedMeanOfItsShares() {
    double[] mean = new double[EXPECTED.length];
    for (int share = 0; share < 3; share++) {
      int shots = share < 2 ? 17 : 16;
      double[] part =
          Simulator.scalar()
              .compile(CIRCUIT)
              .correlators(
                  BATCH,
                  ENCODING.measurements(),
                  new Sampling(shots, 7, 0, share),
                  Workers.sequential());
      Arrays.setAll(mean, i -> mean[i] + part[i] * shots / 50);
    }
    try (VqpuPool pool = VqpuPool.of(List.of(healthy(), healthy(), healthy()))) {
      assertThat(run(load(pool, Split.SHOTS))).containsExactly(mean, within(1e-15));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BASIS", "POPULATION"})
  void theWorkOfADeadVqpuAndOfAHungOneGoesToTheOther(Split split) {
    Vqpu dying = vqpu((members, measurements) -> nodes.get(0).close());
    try (VqpuPool pool =
        VqpuPool.of(
            List.of(dying, vqpu((members, measurements) -> testOver.join()), healthy()), QUICK)) {
      PoolCircuit circuit = load(pool, split);
      assertRight(circuit);
      assertRight(circuit);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BASIS", "POPULATION"})
  void aSlowVqpuGetsLessWork(Split split) {
    AtomicInteger slow = new AtomicInteger();
    AtomicInteger fast = new AtomicInteger();
    Supplier<Vqpu> quick = () -> vqpu((members, measurements) -> fast.addAndGet(members));
    try (VqpuPool pool =
        VqpuPool.of(
            List.of(
                vqpu(
                    (members, measurements) -> {
                      slow.addAndGet(members);
                      pause(3L * members);
                    }),
                quick.get(),
                quick.get()))) {
      PoolCircuit circuit = load(pool, split);
      IntStream.range(0, 10).forEach(i -> assertRight(circuit));
    }
    assertThat(slow.get()).isLessThan(fast.get() / 4);
  }

  @Test
  void withNoneLeftTheWorkFailsUntilOneJoins() {
    try (VqpuPool pool = VqpuPool.of(List.of(healthy()), QUICK)) {
      PoolCircuit circuit = load(pool, Split.BASIS);
      nodes.get(0).close();
      assertThatThrownBy(() -> run(circuit))
          .isInstanceOf(NoVqpuException.class)
          .hasMessageContaining("no vQPU is left");
      pool.add(healthy());
      assertRight(circuit);
    }
  }

  @Test
  void aVqpuThatFailedOnceIsUsedAgain() {
    AtomicBoolean failed = new AtomicBoolean();
    try (VqpuPool pool =
        VqpuPool.of(
            List.of(
                vqpu(
                    (members, measurements) -> {
                      if (!failed.getAndSet(true)) {
                        throw new CancellationException("once");
                      }
                    })),
            QUICK)) {
      assertRight(load(pool, Split.POPULATION));
    }
  }

  @Test
  void workThatEveryVqpuFailsAtEndsWithItsCause() {
    try (VqpuPool pool =
        VqpuPool.of(
            List.of(
                vqpu(
                    (members, measurements) -> {
                      throw new IllegalStateException("broken kernel");
                    })),
            QUICK)) {
      assertThatThrownBy(() -> run(load(pool, Split.POPULATION)))
          .hasMessageContaining("broken kernel");
    }
  }

  /** For each basis, the circuits that each vQPU's simulator was really given, by name. */
  private final Map<String, Map<String, Integer>> simulated = new ConcurrentHashMap<>();

  private Vqpu counting() {
    int index = nodes.size();
    return vqpu(
        (members, measurements) ->
            simulated
                .computeIfAbsent(
                    measurements.get(0).basis().axis(0).name(), axis -> new ConcurrentHashMap<>())
                .merge(nodes.get(index).id(), members, Integer::sum));
  }

  private static JsonNode measuredBy(PoolCircuit circuit) {
    return Json.parse(circuit.toJson(), "the pool").path("measured_by");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void theReportNamesTheVqpusThatSimulatedEachBasis(int count) {
    try (VqpuPool pool = VqpuPool.of(Stream.generate(this::counting).limit(count).toList())) {
      PoolCircuit circuit = load(pool, Split.BASIS);
      assertRight(circuit);
      assertThat(simulated).containsOnlyKeys("X", "Y", "Z");
      assertThat(measuredBy(circuit)).isEqualTo(Json.of(simulated));
    }
  }

  @Test
  void theReportLeavesOutAVqpuThatDiedBeforeItAnswered() {
    Vqpu dying = vqpu((members, measurements) -> nodes.get(0).close());
    try (VqpuPool pool = VqpuPool.of(List.of(dying, counting(), counting()))) {
      PoolCircuit circuit = load(pool, Split.BASIS);
      assertRight(circuit);
      assertThat(measuredBy(circuit)).hasSize(3).isEqualTo(Json.of(simulated));
    }
  }

  private Vqpu outOfMemory(AtomicInteger requests) {
    return vqpu(
        (members, measurements) -> {
          requests.incrementAndGet();
          throw new OutOfMemoryError();
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"BASIS", "POPULATION"})
  void aVqpuThatRunsOutOfMemoryIsLeftOut(Split split) {
    AtomicInteger requests = new AtomicInteger();
    try (VqpuPool pool = VqpuPool.of(List.of(outOfMemory(requests), healthy(), healthy()))) {
      PoolCircuit circuit = load(pool, split);
      IntStream.range(0, 5).forEach(i -> assertRight(circuit));
    }
    assertThat(requests.get()).as("no more than it was sent at first").isBetween(1, 2);
  }

  @Test
  void workIsRefusedIfEveryVqpuRunsOutOfMemoryAndDoneWhenAnotherJoins() {
    AtomicInteger requests = new AtomicInteger();
    try (VqpuPool pool = VqpuPool.of(List.of(outOfMemory(requests), outOfMemory(requests)))) {
      PoolCircuit circuit = load(pool, Split.BASIS);
      assertThatThrownBy(() -> run(circuit))
          .isInstanceOf(InvalidInputException.class)
          .hasMessage("the vQPU ran out of memory; give it more, or use fewer qubits");
      pool.add(healthy());
      assertRight(circuit);
    }
  }

  @Test
  void ifOnlyAVqpuThatWasLeftOutRemainsTheWorkEndsAsAnOutage() {
    try (VqpuPool pool = VqpuPool.of(List.of(healthy(), outOfMemory(new AtomicInteger())), QUICK)) {
      PoolCircuit circuit = load(pool, Split.POPULATION);
      assertRight(circuit);
      nodes.get(0).close();
      assertThatThrownBy(() -> run(circuit)).isInstanceOf(NoVqpuException.class);
    }
  }

  @Test
  void threadsThatShareALargePoolAllGetTheirResultsWhileMostOfItDies() {
    try (VqpuPool pool = VqpuPool.of(Stream.generate(this::healthy).limit(200).toList(), QUICK)) {
      PoolCircuit circuit = load(pool, Split.BASIS);
      List<CompletableFuture<Void>> runs =
          Stream.generate(
                  () ->
                      CompletableFuture.runAsync(
                          () -> assertRight(circuit), task -> new Thread(task).start()))
              .limit(4)
              .toList();
      nodes.subList(5, 200).forEach(VqpuNode::close);
      runs.forEach(CompletableFuture::join);
    }
  }
}
