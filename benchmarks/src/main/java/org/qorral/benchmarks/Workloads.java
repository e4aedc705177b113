package org.qorral.benchmarks;

import java.util.List;
import java.util.Random;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.simulator.Program;
import org.qorral.simulator.Workers;

/** The circuits that the benchmarks time: PCE's own, for m variables at order k. */
final class Workloads {
  private Workloads() {}

  static Circuit circuit(Encoding encoding) {
    return Ansatz.RING.circuit(encoding.qubits(), encoding.defaultLayers());
  }

  /** The shortest of as many runs as begin within the time. */
  static double leastSeconds(Runnable work, long nanos) {
    long least = Long.MAX_VALUE;
    for (long start = System.nanoTime(), before = start;
        before - start < nanos;
        before = System.nanoTime()) {
      work.run();
      least = Math.min(least, System.nanoTime() - before);
    }
    return 1e-9 * (double) least;
  }

  static Batch randomBatch(Circuit circuit, int size) {
    double[] angles =
        new Random(1).doubles((long) size * circuit.parameters(), 0, 2 * Math.PI).toArray();
    return Batch.wrap(angles, size, circuit.parameters());
  }

  /**
   * Evaluations a second of a program alone, once the JVM has compiled it: the best of several
   * spells.
   */
  static double bareRate(
      Program program,
      Batch batch,
      List<Measurement> measurements,
      Sampling sampling,
      int threads) {
    double best = 0;
    try (Workers workers = new Workers(threads, Long.MAX_VALUE)) {
      for (int spell = 0; spell < 5; spell++) {
        long start = System.nanoTime();
        long done = 0;
        while (System.nanoTime() - start < 1_000_000_000) {
          program.correlators(batch, measurements, sampling, workers);
          done += batch.size();
        }
        best = Math.max(best, 1e9 * (double) done / (double) (System.nanoTime() - start));
      }
    }
    return best;
  }
}
