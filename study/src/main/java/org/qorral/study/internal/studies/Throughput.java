package org.qorral.study.internal.studies;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.VqpuDescription;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.VqpuPool;
import org.qorral.study.internal.Trial;
import org.qorral.study.internal.table.Sample;

/**
 * How fast a solve goes, from a short run of it.
 *
 * @param rate evaluations a second, once the JVM has warmed up
 * @param spread half the width of the rate's 95% interval, as a share of it
 * @param lagSeconds what the warming up lost
 * @param serialSeconds per evaluation, on the optimiser's own thread, which no vQPU can share
 */
record Throughput(double rate, double spread, double lagSeconds, double serialSeconds) {
  private static final int INTERVALS = 4;
  private static final double UNSTEADY = 0.35;

  private record Mark(double seconds, double evaluations, double serialSeconds) {}

  /** Runs the solve itself, or bare batches where a step of it would take too long. */
  static Throughput of(Trial trial, double seconds) {
    long start = System.nanoTime();
    DoubleSupplier clock = () -> 1e-9 * (double) (System.nanoTime() - start);
    List<Mark> marks = solving(trial, seconds, clock);
    List<Mark> late = marks.stream().filter(mark -> mark.seconds() >= seconds / 2).toList();
    if (late.size() <= INTERVALS) {
      return of(batches(trial, seconds, clock), 0);
    }
    Throughput pace = of(late, 0);
    return of(late, Math.max(0, late.get(0).seconds() - late.get(0).evaluations() / pace.rate()));
  }

  /**
   * Measures again while the rate is unsteady, as it is on a busy machine until the JVM has
   * compiled the kernels.
   */
  static Throughput settled(Trial trial, double seconds) {
    Throughput pace = of(trial, seconds);
    for (int again = 0; again < 2 && pace.spread() > UNSTEADY; again++) {
      Throughput next = of(trial, seconds);
      double lost =
          pace.lagSeconds()
              + Math.max(0, (seconds - pace.lagSeconds()) * (1 - pace.rate() / next.rate()));
      pace = new Throughput(next.rate(), next.spread(), lost, next.serialSeconds());
    }
    return pace;
  }

  private static Throughput of(List<Mark> marks, double lagSeconds) {
    List<Mark> ends =
        IntStream.rangeClosed(0, INTERVALS)
            .mapToObj(i -> marks.get(i * (marks.size() - 1) / INTERVALS))
            .toList();
    Sample rates =
        Sample.of(
            IntStream.range(0, INTERVALS).mapToDouble(i -> rate(ends.get(i), ends.get(i + 1))));
    Mark first = ends.get(0);
    Mark last = ends.get(INTERVALS);
    return new Throughput(
        rate(first, last),
        rates.margin() / rates.mean(),
        lagSeconds,
        (last.serialSeconds() - first.serialSeconds())
            / (last.evaluations() - first.evaluations()));
  }

  private static double rate(Mark from, Mark to) {
    return (to.evaluations() - from.evaluations()) / (to.seconds() - from.seconds());
  }

  /** A solve that ends within the time begins again. */
  private static List<Mark> solving(Trial trial, double seconds, DoubleSupplier clock) {
    List<Mark> marks = new ArrayList<>();
    VqpuPool pool = trial.pool();
    while (clock.getAsDouble() < seconds) {
      double before = marks.isEmpty() ? 0 : marks.get(marks.size() - 1).evaluations();
      Solver solver =
          Solves.solver(trial)
              .onProgress(
                  progress ->
                      marks.add(
                          new Mark(
                              clock.getAsDouble(),
                              before + (double) progress.evaluations(),
                              1e-9
                                  * (double)
                                      ManagementFactory.getThreadMXBean()
                                          .getCurrentThreadCpuTime())));
      CompletableFuture.delayedExecutor(
              (long) (1000 * (seconds - clock.getAsDouble())), TimeUnit.MILLISECONDS)
          .execute(solver::stop);
      try {
        solver.solve(pool);
      } catch (CancellationException e) {
        if (Thread.currentThread().isInterrupted()) {
          throw e;
        }
        break;
      }
    }
    return marks;
  }

  /** Batches that keep every thread busy for a while, but are no larger than the optimiser's. */
  private static List<Mark> batches(Trial trial, double seconds, DoubleSupplier clock) {
    PoolCircuit circuit = trial.load();
    int size = trial.pool().founders().stream().mapToInt(VqpuDescription::threads).sum();
    while (secondsFor(circuit, trial.randomAngles(size)) < seconds / (2 * INTERVALS)
        && size < trial.plan().budget().batch()) {
      size *= 2;
    }
    Batch batch = trial.randomAngles(size);
    List<Mark> marks = new ArrayList<>(List.of(new Mark(clock.getAsDouble(), 0, 0)));
    for (int interval = 1; interval <= INTERVALS; interval++) {
      secondsFor(circuit, batch);
      marks.add(new Mark(clock.getAsDouble(), (double) interval * size, 0));
    }
    return marks;
  }

  static double secondsFor(PoolCircuit circuit, Batch batch) {
    long start = System.nanoTime();
    Futures.await(circuit.estimate(batch, 0, 0, (first, members, correlators) -> {}));
    return 1e-9 * (double) (System.nanoTime() - start);
  }
}
