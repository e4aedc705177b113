package org.qorral.study.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.qorral.circuit.Batch;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.VqpuDescription;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.spec.Placement;
import org.qorral.study.internal.Trial;
import org.qorral.study.internal.table.Sample;

/**
 * How fast a solve goes, from a short run of it.
 *
 * @param rate evaluations a second, once the JVM has warmed up
 * @param spread half the width of the rate's 95% interval, as a share of it
 * @param lagSeconds what the warming up lost
 * @param times the processor time for each evaluation
 * @param jitter the standard deviation of one step's time, as a share of it
 * @param ofSolve false where bare batches stood in for the solve
 */
record Throughput(
    double rate,
    double spread,
    double lagSeconds,
    ThreadTimes times,
    double jitter,
    boolean ofSolve) {
  private static final int INTERVALS = 4;
  private static final double UNSTEADY = 0.35;

  /** Reading the threads' times is too dear for every step. */
  private static final int READINGS = 50;

  /** The median distance of two normal numbers, in standard deviations. */
  private static final double MEDIAN_DISTANCE = 0.954;

  /** Where the solve stood at a time, with the latest reading. */
  record Mark(double seconds, double evaluations, Reading reading) {}

  record Reading(double seconds, double evaluations, ThreadTimes times) {}

  /**
   * Runs the solve itself, or bare batches where a step of it would take too long. The run stays on
   * the coordinator whatever its placement, because a worker reports too seldom.
   */
  static Throughput of(Trial trial, double seconds) {
    long start = System.nanoTime();
    DoubleSupplier clock = () -> 1e-9 * (double) (System.nanoTime() - start);
    List<Mark> marks = solving(trial, seconds, clock);
    List<Mark> late = marks.stream().filter(mark -> mark.seconds() >= seconds / 2).toList();
    return late.size() <= INTERVALS || !hasTwoReadings(late)
        ? of(batches(trial, seconds, clock), false)
        : of(late, true);
  }

  private static boolean hasTwoReadings(List<Mark> marks) {
    return marks.get(marks.size() - 1).reading().evaluations()
        > marks.get(0).reading().evaluations();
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
      pace =
          new Throughput(
              next.rate(), next.spread(), lost, next.times(), next.jitter(), next.ofSolve());
    }
    return pace;
  }

  static Throughput of(List<Mark> marks, boolean ofSolve) {
    List<Mark> ends =
        IntStream.rangeClosed(0, INTERVALS)
            .mapToObj(i -> marks.get(i * (marks.size() - 1) / INTERVALS))
            .toList();
    Sample rates =
        Sample.of(
            IntStream.range(0, INTERVALS).mapToDouble(i -> rate(ends.get(i), ends.get(i + 1))));
    Mark first = ends.get(0);
    Mark last = ends.get(INTERVALS);
    double rate = rate(first, last);
    Reading from = first.reading();
    Reading to = last.reading();
    return new Throughput(
        rate,
        rates.margin() / rates.mean(),
        ofSolve ? Math.max(0, first.seconds() - first.evaluations() / rate) : 0,
        to.times().since(from.times(), to.evaluations() - from.evaluations()),
        jitter(marks),
        ofSolve);
  }

  /**
   * Compares neighbouring steps, so that neither a drift nor a few pauses count. Steps that were
   * reported together have the same time, and count once.
   */
  private static double jitter(List<Mark> marks) {
    double[] distances =
        IntStream.range(2, marks.size())
            .mapToDouble(
                i ->
                    rate(marks.get(i - 1), marks.get(i)) / rate(marks.get(i - 2), marks.get(i - 1)))
            .map(ratio -> Math.abs(Math.log(ratio)))
            .filter(distance -> distance > 1e-6 && Double.isFinite(distance))
            .toArray();
    return distances.length == 0 ? 0 : StatUtils.percentile(distances, 50) / MEDIAN_DISTANCE;
  }

  private static double rate(Mark from, Mark to) {
    return (to.evaluations() - from.evaluations()) / (to.seconds() - from.seconds());
  }

  /**
   * A solve that ends within the time begins again. The times are the run's own, since it reports
   * Adam's steps in bursts, long after the first of them ended.
   */
  private static List<Mark> solving(Trial trial, double seconds, DoubleSupplier clock) {
    List<Mark> marks = new ArrayList<>(List.of(mark(0, 0)));
    VqpuPool pool = trial.pool();
    while (clock.getAsDouble() < seconds) {
      double before = marks.get(marks.size() - 1).evaluations();
      double begun = clock.getAsDouble();
      Solver solver =
          Solver.of(trial.plan().withPlacement(Placement.COORDINATOR))
              .onWarning(warning -> {})
              .onProgress(
                  progress -> {
                    Reading latest = marks.get(marks.size() - 1).reading();
                    double at = begun + progress.seconds();
                    double done = before + (double) progress.evaluations();
                    marks.add(
                        at - latest.seconds() < seconds / READINGS
                            ? new Mark(at, done, latest)
                            : mark(at, done));
                  });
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

  private static Mark mark(double seconds, double evaluations) {
    return new Mark(seconds, evaluations, new Reading(seconds, evaluations, ThreadTimes.now()));
  }

  private static List<Mark> batches(Trial trial, double seconds, DoubleSupplier clock) {
    PoolCircuit circuit = trial.load();
    Batch batch = batchOf(seconds / (2 * INTERVALS), trial, circuit);
    List<Mark> marks = new ArrayList<>(List.of(mark(clock.getAsDouble(), 0)));
    for (int interval = 1; interval <= INTERVALS; interval++) {
      secondsFor(circuit, batch);
      marks.add(mark(clock.getAsDouble(), (double) interval * batch.size()));
    }
    return marks;
  }

  /** A batch that keeps every thread busy for so long, but is no larger than the optimiser's. */
  static Batch batchOf(double seconds, Trial trial, PoolCircuit circuit) {
    int size = trial.pool().founders().stream().mapToInt(VqpuDescription::threads).sum();
    while (secondsFor(circuit, trial.randomAngles(size)) < seconds
        && size < trial.plan().budget().batch()) {
      size *= 2;
    }
    return trial.randomAngles(size);
  }

  /** The best of a few tries, or the first that is long enough to trust. */
  static double leastSecondsFor(PoolCircuit circuit, Batch batch) {
    double least = secondsFor(circuit, batch);
    for (int again = 0; again < 5 && least < 0.1; again++) {
      least = Math.min(least, secondsFor(circuit, batch));
    }
    return least;
  }

  static double secondsFor(PoolCircuit circuit, Batch batch) {
    long start = System.nanoTime();
    Futures.await(circuit.estimate(batch, 0, 0, (first, members, correlators) -> {}));
    return 1e-9 * (double) (System.nanoTime() - start);
  }
}
