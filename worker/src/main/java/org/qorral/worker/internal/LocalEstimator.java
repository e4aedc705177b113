package org.qorral.worker.internal;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.circuit.Sampling;
import org.qorral.coordinator.Execution;
import org.qorral.node.Engine;
import org.qorral.pce.Estimator;
import org.qorral.pce.run.RunPlan;
import org.qorral.simulator.PrefixCache;
import org.qorral.simulator.Program;
import org.qorral.simulator.Workers;

/** A plan's circuit on this process's simulator. It does the work in the calling thread. */
final class LocalEstimator implements Estimator {
  /** Slices stay small, so that memory is bounded and a batch that is stopped still has results. */
  private static final int MEMBERS_PER_THREAD = 256;

  private static final int SLOW_MEMBERS_PER_THREAD = 4;

  /** Fewer losses than this are done before another thread has woken. */
  private static final int LEAST_LOSSES_PER_THREAD = 8;

  private final Engine engine;
  private final Program program;
  private final Execution execution;
  private final List<Measurement> measurements;
  private final Workers workers;
  private final int threads;
  private final boolean isExact;

  LocalEstimator(Engine engine, RunPlan plan, Program program, Workers workers, int threads) {
    this.engine = engine;
    this.program = program;
    this.workers = workers;
    this.threads = threads;
    execution = Execution.of(plan);
    measurements = plan.model().encoding().measurements();
    isExact = plan.isExact();
  }

  @Override
  public CompletableFuture<Void> estimate(
      Batch batch, long seed, long firstEvaluation, Receiver receiver) {
    int most = threads * (isStateVector() ? MEMBERS_PER_THREAD : SLOW_MEMBERS_PER_THREAD);
    for (int first = 0; first < batch.size(); first += most) {
      Batch slice = batch.slice(first, Math.min(most, batch.size() - first));
      deliver(correlators(slice, seed, firstEvaluation + first), first, slice.size(), receiver);
    }
    return CompletableFuture.completedFuture(null);
  }

  /** The shares are added up as a pool adds them. */
  private double[] correlators(Batch slice, long seed, long firstEvaluation) {
    IntFunction<double[]> ofShare =
        share ->
            program.correlators(
                slice,
                measurements,
                new Sampling(execution.shotsOf(share), seed, firstEvaluation, share),
                workers);
    if (execution.shares() <= 1) {
      return ofShare.apply(0);
    }
    double[] sum = new double[slice.size() * Measurement.totalSize(measurements)];
    for (int share = 0; share < execution.shares(); share++) {
      double weight = (double) execution.shotsOf(share) / (double) execution.shotCount();
      double[] part = ofShare.apply(share);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * part[i];
      }
    }
    return sum;
  }

  /** As {@link #estimate} of the trials, from the states that the cache has of their parents. */
  void estimate(
      PrefixCache cache,
      int firstMember,
      Batch parents,
      Batch trials,
      Sampling sampling,
      Receiver receiver) {
    deliver(
        cache.correlators(firstMember, parents, trials, measurements, sampling, workers),
        0,
        trials.size(),
        receiver);
  }

  /** The receiver computes losses, so it gets as many threads as the simulator had. */
  private void deliver(double[] values, int first, int members, Receiver receiver) {
    engine.count(members);
    int parts = Math.min(threads, members / LEAST_LOSSES_PER_THREAD);
    if (parts <= 1) {
      receiver.accept(first, members, values);
      return;
    }
    int width = values.length / members;
    IntStream.range(0, parts)
        .parallel()
        .forEach(
            part -> {
              int from = part * members / parts;
              int to = (part + 1) * members / parts;
              receiver.accept(
                  first + from, to - from, Arrays.copyOfRange(values, from * width, to * width));
            });
  }

  @Override
  public CompletableFuture<Void> differentiate(Batch batch, Batch weights, Receiver receiver) {
    receiver.accept(0, batch.size(), program.gradients(batch, measurements, weights, workers));
    engine.count(batch.size());
    return CompletableFuture.completedFuture(null);
  }

  private boolean isStateVector() {
    return program.compilation().method() == Method.STATEVECTOR;
  }

  @Override
  public boolean isExact() {
    return isExact;
  }

  @Override
  public boolean canDifferentiate() {
    return isExact && isStateVector();
  }
}
