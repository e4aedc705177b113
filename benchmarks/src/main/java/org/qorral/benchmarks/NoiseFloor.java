package org.qorral.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.device.NoiseModel.ReadoutForm;
import org.qorral.pce.Encoding;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/** The mean absolute error of sampled correlators against ideal ones, at random angles. */
final class NoiseFloor {
  private static final int SEEDS = 10;
  private static final List<Long> SHOTS = List.of(100L, 1000L, 10_000L, 100_000L, 10_000_000L);

  private NoiseFloor() {}

  public static void main(String[] args) {
    Simulator ideal = Simulator.stateVector();
    Simulator noisy =
        ideal.withNoise(NoiseModel.of(Device.sherbrooke()).withReadout(ReadoutForm.SYMMETRIC));
    System.out.println("Sherbrooke with symmetric readout, " + SEEDS + " seeds; shots: " + SHOTS);
    double[] means = new double[SHOTS.size()];
    List<Integer> sizes = List.of(10, 20, 40, 50, 60, 100);
    for (int nodes : sizes) {
      for (int k = 2; k <= 4; k++) {
        double[] errors = errors(Encoding.of(nodes, k), noisy);
        print(nodes + " nodes, k = " + k, errors);
        Arrays.setAll(means, i -> means[i] + errors[i] / (3 * sizes.size()));
      }
    }
    print("mean", means);
    print("no device, 60, k = 3", errors(Encoding.of(60, 3), ideal));
  }

  private static double[] errors(Encoding encoding, Simulator simulator) {
    Circuit circuit = Workloads.circuit(encoding);
    Batch batch = Workloads.randomBatch(circuit, SEEDS);
    Program program = simulator.compile(circuit);
    try (Workers workers = Workers.sequential()) {
      double[] exact =
          Simulator.stateVector()
              .compile(circuit)
              .correlators(batch, encoding.measurements(), Sampling.EXACT, workers);
      return SHOTS.stream()
          .map(
              shots ->
                  program.correlators(
                      batch, encoding.measurements(), Sampling.of(shots, 1), workers))
          .mapToDouble(
              sampled ->
                  IntStream.range(0, exact.length)
                      .mapToDouble(i -> Math.abs(sampled[i] - exact[i]))
                      .average()
                      .orElseThrow())
          .toArray();
    }
  }

  private static void print(String label, double[] errors) {
    String cells =
        DoubleStream.of(errors)
            .mapToObj(error -> String.format(Locale.ROOT, "%8.4f", error))
            .collect(Collectors.joining());
    System.out.printf(Locale.ROOT, "%-22s%s%n", label, cells);
  }
}
