package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.Backend;
import org.qorral.simulator.internal.kernels.VectorSupport;
import org.qorral.simulator.internal.statevector.Fuser;

class SimdSimulatorTest {
  private static Simulator withRealCache() {
    assumeTrue(VectorSupport.kernels().isPresent(), "this JVM has no SIMD");
    return Simulator.stateVector();
  }

  /** Reaches the layout of large states with small circuits. */
  private static Simulator withSmallCache(boolean single) {
    assumeTrue(VectorSupport.kernels().isPresent(), "this JVM has no SIMD");
    return new CpuSimulator(new Backend(VectorSupport.kernels(), 4, single));
  }

  @Nested
  class LanesAcrossThePopulation extends SimulatorContract {
    @Override
    Simulator simulator() {
      return withRealCache();
    }
  }

  @Nested
  class LanesAlongTheState extends SimulatorContract {
    @Override
    Simulator simulator() {
      return withSmallCache(false);
    }
  }

  @Property(tries = 60, seed = "1")
  void agreesWithTheScalarTwin(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 10) int qubits,
      @ForAll boolean smallCache) {
    compare(new Random(seed), qubits, smallCache ? withSmallCache(false) : withRealCache());
  }

  /** Half turns have the largest tangents, which must not overflow a float. */
  @Property(tries = 30, seed = "1")
  void singlePrecisionAgreesToItsRounding(
      @ForAll long seed, @ForAll @IntRange(min = 5, max = 12) int qubits) {
    Random random = new Random(seed);
    Circuit circuit = RandomCircuits.general(random, qubits, 8 * qubits);
    Batch batch = RandomCircuits.batch(random, circuit, 2);
    Arrays.fill(batch.array(), 0, batch.width(), Math.PI);
    List<Measurement> measurements = RandomCircuits.measurements(random, qubits);
    Function<Simulator, double[]> run =
        simulator ->
            simulator
                .compile(circuit)
                .correlators(batch, measurements, Sampling.EXACT, Workers.sequential());
    assertThat(run.apply(withSmallCache(true)))
        .containsExactly(run.apply(Simulator.scalar()), within(3e-6));
  }

  @Test
  void agreesBeyondTheRealCache() {
    compare(new Random(2), 17, withRealCache());
  }

  private static void compare(Random random, int qubits, Simulator fast) {
    Circuit circuit = RandomCircuits.general(random, qubits, 8 * qubits);
    Batch batch = RandomCircuits.batch(random, circuit, qubits > 10 ? 1 : random.nextInt(1, 11));
    List<Measurement> measurements = RandomCircuits.measurements(random, qubits);
    try (Workers workers = new Workers(2, Long.MAX_VALUE)) {
      double[] expected =
          Simulator.scalar()
              .compile(circuit)
              .correlators(batch, measurements, Sampling.EXACT, workers);
      assertThat(fast.compile(circuit).correlators(batch, measurements, Sampling.EXACT, workers))
          .containsExactly(expected, within(1e-12));
      Batch weights = Batch.wrap(expected, batch.size(), expected.length / batch.size());
      assertThat(fast.compile(circuit).gradients(batch, measurements, weights, workers))
          .containsExactly(
              Simulator.scalar().compile(circuit).gradients(batch, measurements, weights, workers),
              within(1e-11));
    }
  }

  @Test
  void aBrickOfThreeRotationsIsOnePass() {
    Circuit.Builder builder = Circuit.builder(4);
    builder.add(Gate.RXX, builder.newParameter(), 0, 1).add(Gate.RXX, builder.newParameter(), 2, 3);
    IntStream.range(0, 4).forEach(q -> builder.add(Gate.RY, builder.newParameter(), q));
    assertThat(Fuser.fuse(builder.build())).hasSize(2);
  }
}
