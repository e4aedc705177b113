package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.Backend;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.VectorSupport;

class PrefixCacheTest {
  private static final int MEMBERS = 30;

  /** Layers of bricks, in which a parameter now and then serves again or not at all. */
  private static Circuit bricks(Random random, int qubits, int layers) {
    Circuit.Builder builder = Circuit.builder(qubits);
    var first = builder.newParameter();
    for (int layer = 0; layer < layers; layer++) {
      for (int q = layer % 2; q + 1 < qubits; q += 2) {
        builder.add(
            Gate.pairRotation(List.of(Axis.values()).get(layer % 3)),
            builder.newParameter(),
            q,
            q + 1);
      }
      for (int q = 0; q < qubits; q++) {
        var angle = builder.newParameter();
        builder.add(
            Gate.rotation(List.of(Axis.values()).get((layer + 1) % 3)),
            random.nextInt(30) == 0 ? first : angle,
            q);
      }
    }
    return builder.build();
  }

  /** A copy in which each member has a cyclic run of new angles: mostly short, at times empty. */
  private static Batch trialsOf(Random random, Batch parents) {
    int width = parents.width();
    double[] values =
        Arrays.copyOfRange(parents.array(), parents.start(0), parents.start(parents.size()));
    for (int member = 0; member < parents.size(); member++) {
      int start = random.nextInt(width);
      int length = random.nextInt(20) == 0 ? width : random.nextInt(6);
      for (int i = 0; i < length; i++) {
        values[member * width + (start + i) % width] = random.nextDouble(-7, 7);
      }
    }
    return Batch.wrap(values, parents.size(), width);
  }

  private static void replace(Batch target, int member, Batch source, int from) {
    System.arraycopy(source.member(from), 0, target.array(), target.start(member), target.width());
  }

  @Property(tries = 30, seed = "1")
  void givesTheBitsOfPlainEvaluation(
      @ForAll long seed,
      @ForAll @IntRange(min = 6, max = 8) int qubits,
      @ForAll @IntRange(min = 1, max = 3) int threads) {
    Random random = new Random(seed);
    Circuit circuit =
        random.nextBoolean()
            ? bricks(random, qubits, random.nextInt(1, 40))
            : RandomCircuits.general(random, qubits, random.nextInt(30, 150));
    Program program = Simulator.stateVector().compile(circuit);
    long bytes = random.nextInt(8) == 0 ? 0 : 1L << random.nextInt(13, 24);
    PrefixCache cache = program.prefixCache(bytes);
    Batch population = RandomCircuits.batch(random, circuit, MEMBERS);
    // Half turns shrink the scale until it must be applied to the state on the way.
    Arrays.fill(population.array(), population.start(20), population.start(22), Math.PI);
    List<Measurement> measurements = RandomCircuits.measurements(random, qubits);
    try (Workers workers = new Workers(threads, Long.MAX_VALUE)) {
      for (int generation = 0; generation < 10; generation++) {
        int first = random.nextInt(MEMBERS / 2);
        Batch parents = population.slice(first, random.nextInt(MEMBERS - first + 1));
        Batch trials = trialsOf(random, parents);
        Sampling sampling = new Sampling(random.nextBoolean() ? 0 : 300, seed, generation, 0);
        int key = random.nextInt(8) == 0 ? first + 1 : first; // At times the keys are wrong.
        assertThat(cache.correlators(key, parents, trials, measurements, sampling, workers))
            .isEqualTo(program.correlators(trials, measurements, sampling, workers));
        for (int member = 0; member < parents.size(); member++) {
          if (random.nextInt(3) == 0) {
            replace(parents, member, trials, member);
          }
        }
      }
    }
  }

  /** The passes of a second call on the same trials, as a share of those of a plain call. */
  private static double shareOfPasses(long bytes) {
    Kernels real = VectorSupport.kernels().orElseThrow();
    AtomicInteger passes = new AtomicInteger();
    InvocationHandler counting =
        (proxy, method, arguments) -> {
          passes.addAndGet(method.getName().equals("rotate") ? 1 : 0);
          return method.invoke(real, arguments);
        };
    Kernels kernels =
        (Kernels)
            Proxy.newProxyInstance(
                Kernels.class.getClassLoader(), new Class<?>[] {Kernels.class}, counting);
    Random random = new Random(1);
    Circuit circuit = bricks(random, 7, 30);
    Program program =
        new CpuSimulator(new Backend(Optional.of(kernels), 10, false)).compile(circuit);
    Batch parents = RandomCircuits.batch(random, circuit, 160);
    Batch trials = trialsOf(random, parents);
    List<Measurement> strings = List.of(new Measurement(Basis.Z, 1));
    PrefixCache cache = program.prefixCache(bytes);
    try (Workers workers = Workers.sequential()) {
      cache.correlators(0, parents, trials, strings, Sampling.EXACT, workers);
      passes.set(0);
      cache.correlators(0, parents, trials, strings, Sampling.EXACT, workers);
      int cached = passes.getAndSet(0);
      program.correlators(trials, strings, Sampling.EXACT, workers);
      return (double) cached / passes.get();
    }
  }

  /** A change in a random place leaves half of the passes, or 3/4 with one checkpoint halfway. */
  @Test
  void skipsAsManyPassesAsItsMemoryAllows() {
    assumeTrue(VectorSupport.kernels().isPresent(), "this JVM has no SIMD");
    assertThat(shareOfPasses(Long.MAX_VALUE)).isBetween(0.4, 0.62);
    assertThat(shareOfPasses(160 * 6000)).isBetween(0.65, 0.82);
    assertThat(shareOfPasses(0)).isEqualTo(1);
  }

  @Test
  void staysRightAfterACancelledOrRefusedCall() {
    Random random = new Random(1);
    Circuit circuit = bricks(random, 7, 20);
    Program program = Simulator.stateVector().compile(circuit);
    PrefixCache cache = program.prefixCache(Long.MAX_VALUE);
    Batch parents = RandomCircuits.batch(random, circuit, MEMBERS);
    Batch trials = trialsOf(random, parents);
    List<Measurement> strings = RandomCircuits.measurements(random, 7);
    try (Workers workers = Workers.sequential()) {
      AtomicInteger checks = new AtomicInteger();
      workers.cancelWhen(() -> checks.incrementAndGet() == 3);
      assertThatThrownBy(
              () -> cache.correlators(0, parents, trials, strings, Sampling.EXACT, workers))
          .isInstanceOf(CancellationException.class);
      Batch broken = trialsOf(random, parents);
      broken.array()[broken.start(3)] = Double.NaN;
      assertThatThrownBy(
              () -> cache.correlators(0, parents, broken, strings, Sampling.EXACT, workers))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("parameter 0 of vector 3");
      assertThat(cache.correlators(0, parents, trials, strings, Sampling.EXACT, workers))
          .isEqualTo(program.correlators(trials, strings, Sampling.EXACT, workers));
    }
  }
}
