package org.qorral.simulator;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;

/**
 * Compares a simulator with the scalar one: exact and sampled, with and without noise, in and
 * beyond shared memory.
 */
final class GpuSelfTest {
  private static final long SHOTS = 100_000_000;

  private GpuSelfTest() {}

  static void run(Simulator candidate) {
    NoiseModel noise = NoiseModel.of(Device.sherbrooke());
    for (int qubits : new int[] {5, 14}) {
      compare(candidate, Simulator.scalar(), qubits);
    }
    for (int qubits : new int[] {3, 8}) {
      compare(candidate.withNoise(noise), Simulator.scalar().withNoise(noise), qubits);
    }
  }

  private static void compare(Simulator candidate, Simulator reference, int qubits) {
    Circuit.Builder builder = Circuit.builder(qubits);
    for (int i = 0; i < 2 * (qubits - 1); i++) {
      int q = i % (qubits - 1);
      List<Axis> axes = List.of(Axis.X, Axis.Y, Axis.Z);
      builder
          .add(Gate.rotation(axes.get((i + 1) % 3)), builder.newParameter(), q)
          .add(Gate.pairRotation(axes.get(i % 3)), builder.newParameter(), q, q + 1);
    }
    Circuit circuit = builder.build();
    Batch batch =
        Batch.wrap(
            RandomStreams.of(qubits).doubles(2L * circuit.parameters(), 0, 2 * Math.PI).toArray(),
            2,
            circuit.parameters());
    List<Measurement> measurements =
        Stream.of(Axis.values())
            .map(
                axis ->
                    new Measurement(
                        Basis.of(axis, qubits),
                        LongStream.range(0, qubits - 1)
                            .flatMap(q -> LongStream.of(2L << q, 3L << q))
                            .toArray()))
            .toList();
    try (Workers workers = Workers.sequential()) {
      double[] expected =
          reference.compile(circuit).correlators(batch, measurements, Sampling.EXACT, workers);
      Program program = candidate.compile(circuit);
      for (long shots : new long[] {0, SHOTS}) {
        double[] actual = program.correlators(batch, measurements, Sampling.of(shots, 1), workers);
        double error =
            IntStream.range(0, actual.length)
                .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
                .max()
                .orElseThrow();
        if (!(error < (shots == 0 ? 1e-10 : 6 / Math.sqrt((double) shots)))) {
          throw new IllegalStateException(
              "a correlator on " + qubits + " qubits with " + shots + " shots is off by " + error);
        }
      }
    }
  }
}
