package org.qorral.worker.internal;

import java.util.function.BiFunction;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Sampling;
import org.qorral.coordinator.wire.WorkerWire;
import org.qorral.pce.optimize.adam.AdamSteps;
import org.qorral.pce.optimize.adam.AdamType;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.run.Scorer;
import org.qorral.pce.run.SliceWork;
import org.qorral.simulator.PrefixCache;
import org.qorral.simulator.Program;
import org.qorral.v1.AdamSlice;
import org.qorral.v1.TrialSlice;

/**
 * Scores slices of one plan's batches, with caches that stay within a budget. One call at a time.
 */
final class SliceScorer {
  /** The losses of some trials, and whether the trials and their parents are kept. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Scores(double[] losses, boolean kept) {}

  private final RunPlan plan;
  private final LocalEstimator estimator;
  private final SliceWork work;
  private final int width;
  private final double population;
  private final long memberBytes;
  private final PrefixCache prefixes;
  private MemberCache members;

  SliceScorer(RunPlan plan, Program program, LocalEstimator estimator, long cacheBytes) {
    this.plan = plan;
    this.estimator = estimator;
    work = new SliceWork(plan.model());
    width = plan.model().circuit().parameters();
    population = plan.budget().storedVectors();
    // Members come first, since each saves far more for its size than a state does. While their
    // range grows, both the old one and the new one are in memory.
    memberBytes = Math.min(cacheBytes / 3, MemberCache.bytes(Integer.MAX_VALUE / 2 / width, width));
    prefixes =
        program.prefixCache(
            cacheBytes - 2 * Math.min(memberBytes, MemberCache.bytes((long) population, width)));
    members = new MemberCache(0, 0, width);
  }

  Scores score(TrialSlice slice) {
    int first = slice.getFirst();
    int count = slice.getSources().size();
    if (first < 0
        || (long) first + count > population + 8
        || slice.getStartsCount() != count
        || slice.getLengthsCount() != count) {
      throw new InvalidInputException("the slice is not part of the plan's population");
    }
    boolean kept = hold(first, first + count);
    MemberCache cache = kept ? members : members.movedTo(first, first + count);
    cache.update(slice);
    Scorer.Stage stage = WorkerWire.read(slice.getStage());
    BiFunction<double[], Integer, double[]> lossesOf = work.losses(stage);
    double[] losses = new double[count];
    estimator.estimate(
        prefixes,
        first,
        cache.parents(first, count),
        cache.trials(first, count),
        new Sampling(plan.shots(), stage.seed(), stage.evaluations() + 1 + first, 0),
        (from, size, correlators) ->
            System.arraycopy(lossesOf.apply(correlators, size), 0, losses, from, size));
    return new Scores(losses, kept);
  }

  /** Widens the cache to these members if the budget allows, with a margin for the next request. */
  private boolean hold(int from, int to) {
    if (from >= members.first() && to <= members.end()) {
      return true;
    }
    boolean isEmpty = members.first() == members.end();
    int low = isEmpty ? from : Math.min(from, members.first());
    int high = isEmpty ? to : Math.max(to, members.end());
    for (int margin : new int[] {(high - low) / 4, 0}) {
      int lower = Math.max(0, low - margin);
      int higher = (int) Math.max(high, Math.min(population, high + margin));
      if (MemberCache.bytes(higher - lower, width) <= memberBytes) {
        members = members.movedTo(lower, higher);
        return true;
      }
    }
    return false;
  }

  double[] descend(AdamSlice slice) {
    AdamSteps steps = WorkerWire.read(slice, width, plan.get(AdamType.RESTARTS));
    return work.descend(steps, WorkerWire.read(slice.getStage()), estimator);
  }
}
