package org.qorral.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.pce.Encoding;
import org.qorral.simulator.PrefixCache;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/** Trials of differential evolution through a {@link PrefixCache}, beside plain evaluation. */
final class Prefixes {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final int MOST_GENERATIONS = 20_000;
  private static final long NANOS_PER_ROW = 4_000_000_000L;

  /**
   * One line of the table.
   *
   * @param crossover the chance that a trial's run of new angles goes on
   * @param wins the share of trials that replace their parents
   */
  private record Row(
      String name, Encoding encoding, int members, double crossover, double wins, long shots) {}

  private Prefixes() {}

  public static void main(String[] args) {
    Encoding large = Encoding.of(300, 4);
    System.out.println(
        "us of CPU time per evaluation on one thread, " + Simulator.stateVector().kernel());
    System.out.printf(Locale.ROOT, "%-44s %7s %7s %6s%n", "", "plain", "cached", "ratio");
    List.of(
            new Row("9 qubits, 660 members, 25% win", large, 660, 0.7, 0.25, 0),
            new Row("9 qubits, 660 members, 10% win", large, 660, 0.7, 0.1, 0),
            new Row("9 qubits, 60 members, 25% win", large, 60, 0.7, 0.25, 0),
            new Row("9 qubits, 660 members, 25% win, 1000 shots", large, 660, 0.7, 0.25, 1000),
            new Row("9 qubits, 660 members, all angles new", large, 660, 1, 0.25, 0),
            new Row("5 qubits, 75 members, 25% win", Encoding.of(20, 3), 75, 0.7, 0.25, 0))
        .forEach(Prefixes::measure);
  }

  private static void measure(Row row) {
    Circuit circuit = Workloads.circuit(row.encoding());
    List<Measurement> strings = row.encoding().measurements();
    Program program = Simulator.stateVector().compile(circuit);
    PrefixCache cache = program.prefixCache(Long.MAX_VALUE);
    Batch parents = Workloads.randomBatch(circuit, row.members());
    Random random = new Random(2);
    long[] plain = new long[MOST_GENERATIONS];
    long[] cached = new long[MOST_GENERATIONS];
    int done = 0;
    try (Workers workers = Workers.sequential()) {
      long begun = THREADS.getCurrentThreadCpuTime();
      for (;
          done < MOST_GENERATIONS && THREADS.getCurrentThreadCpuTime() - begun < NANOS_PER_ROW;
          done++) {
        Batch trials = trialsOf(parents, row.crossover(), random);
        Sampling sampling = Sampling.of(row.shots(), done);
        long start = THREADS.getCurrentThreadCpuTime();
        double[] shared = cache.correlators(0, parents, trials, strings, sampling, workers);
        long middle = THREADS.getCurrentThreadCpuTime();
        double[] expected = program.correlators(trials, strings, sampling, workers);
        plain[done] = THREADS.getCurrentThreadCpuTime() - middle;
        cached[done] = middle - start;
        if (!Arrays.equals(shared, expected)) {
          throw new IllegalStateException("the cache changed a result");
        }
        select(parents, trials, row.wins(), random);
      }
    }
    double plainMicros = 1e-3 * lateMedian(plain, done) / row.members();
    double cachedMicros = 1e-3 * lateMedian(cached, done) / row.members();
    System.out.printf(
        Locale.ROOT,
        "%-44s %7.2f %7.2f %6.2f%n",
        row.name(),
        plainMicros,
        cachedMicros,
        plainMicros / cachedMicros);
  }

  /** Exponential crossover: a cyclic run of new angles from a random place. */
  private static Batch trialsOf(Batch parents, double crossover, Random random) {
    int width = parents.width();
    double[] angles = parents.array().clone();
    for (int member = 0; member < parents.size(); member++) {
      int start = random.nextInt(width);
      for (int i = 0; i == 0 || (i < width && random.nextDouble() < crossover); i++) {
        angles[member * width + (start + i) % width] = random.nextDouble(2 * Math.PI);
      }
    }
    return Batch.wrap(angles, parents.size(), width);
  }

  private static void select(Batch parents, Batch trials, double wins, Random random) {
    for (int member = 0; member < parents.size(); member++) {
      if (random.nextDouble() < wins) {
        int start = parents.start(member);
        System.arraycopy(trials.array(), start, parents.array(), start, parents.width());
      }
    }
  }

  /** Of the second half, when the JVM has compiled the code and the cache has filled. */
  private static double lateMedian(long[] nanos, int count) {
    Arrays.sort(nanos, count / 2, count);
    return (double) nanos[3 * count / 4];
  }
}
