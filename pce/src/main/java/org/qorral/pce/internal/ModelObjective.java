package org.qorral.pce.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;
import org.qorral.circuit.internal.Futures;
import org.qorral.pce.Estimator;
import org.qorral.pce.Evaluation;
import org.qorral.pce.Model;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A model's loss on an estimator. It numbers the evaluations, which fixes their shots. */
public final class ModelObjective implements Objective {
  private static final Logger LOG = LoggerFactory.getLogger(ModelObjective.class);
  private static final long STOP_POLL_MILLIS = 50;
  private static final double FIRST_REPORT_SECONDS = 15;
  private static final double LONGEST_SILENCE_SECONDS = 600;

  private final Model model;
  private final Estimator estimator;
  private final long seed;
  private BooleanSupplier stop = () -> false;
  private long evaluations;
  private Optional<double[]> bestAbandoned = Optional.empty();

  public ModelObjective(Model model, Estimator estimator, long seed) {
    this.model = model;
    this.estimator = estimator;
    this.seed = seed;
  }

  /** From now on, a batch is abandoned soon after this turns true. */
  public void stopWhen(BooleanSupplier condition) {
    stop = condition;
  }

  public long evaluations() {
    return evaluations;
  }

  /** Sets the count back to, or on to, that of a saved step. */
  public void continueFrom(long count) {
    evaluations = count;
  }

  @Override
  public int dimension() {
    return model.circuit().parameters();
  }

  @Override
  public boolean isExact() {
    return estimator.isExact();
  }

  @Override
  public double[] values(Batch batch) {
    double[] values = new double[batch.size()];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    AtomicInteger done = new AtomicInteger();
    Estimator.Receiver receiver =
        (first, members, correlators) -> {
          double[] losses = model.losses(correlators, members);
          for (int i = 0; i < members; i++) {
            values[first + i] = Double.isFinite(losses[i]) ? losses[i] : Double.POSITIVE_INFINITY;
          }
          done.addAndGet(members);
        };
    try {
      await(estimator.estimate(batch, seed, evaluations + 1, receiver), done, batch.size());
    } catch (CancellationException e) {
      bestAbandoned =
          IntStream.range(0, values.length)
              .boxed()
              .filter(i -> Double.isFinite(values[i]))
              .min(Comparator.comparingDouble(i -> values[i]))
              .map(batch::member);
      throw e;
    }
    evaluations += batch.size();
    return values;
  }

  /** The best member that came back from the last batch that was stopped. */
  public Optional<double[]> bestAbandoned() {
    return bestAbandoned;
  }

  /** As {@link Model#evaluate}, but it can be stopped. */
  public Evaluation measure(double[] parameters) {
    Estimator stoppable =
        new Estimator() {
          @Override
          public CompletableFuture<Void> estimate(
              Batch batch, long runSeed, long firstEvaluation, Receiver receiver) {
            CompletableFuture<Void> work =
                estimator.estimate(batch, runSeed, firstEvaluation, receiver);
            await(work, new AtomicInteger(), batch.size());
            return work;
          }

          @Override
          public boolean isExact() {
            return estimator.isExact();
          }
        };
    return model.evaluate(stoppable, parameters, seed);
  }

  /** A batch that takes long says so, since no step ends that would show progress. */
  private void await(CompletableFuture<Void> work, AtomicInteger done, int size) {
    long start = System.nanoTime();
    double reportAt = FIRST_REPORT_SECONDS;
    while (!work.isDone()) {
      if (stop.getAsBoolean()) {
        work.cancel(false);
      }
      try {
        work.get(STOP_POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        work.cancel(false);
      } catch (ExecutionException | TimeoutException e) {
        double seconds = 1e-9 * (double) (System.nanoTime() - start);
        if (seconds > reportAt) {
          int count = done.get();
          LOG.info(
              "{} of this step's {} circuits are done after {} s{}.",
              count,
              size,
              Math.round(seconds),
              count == 0 ? "" : ", so it takes about " + Math.round(seconds * size / count) + " s");
          reportAt += Math.min(reportAt, LONGEST_SILENCE_SECONDS);
        }
      }
    }
    Futures.await(work);
  }
}
