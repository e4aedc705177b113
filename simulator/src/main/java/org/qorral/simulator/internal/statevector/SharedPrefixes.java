package org.qorral.simulator.internal.statevector;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.method.CachedExecutable;

/**
 * Starts each trial from the last of its parent's {@link Checkpoints} that the two share.
 *
 * <p>A trial saves only states that it shares with its parent, as they stay true whether it wins or
 * loses. Saving its later states as well would cost more than the few winners repay.
 */
final class SharedPrefixes implements CachedExecutable {
  /** Copying a state costs a few passes, so checkpoints that lie closer than this gain nothing. */
  private static final int LEAST_PASSES_APART = 10;

  /** More would start trials later, but saving them costs as much as that gains. */
  private static final int MOST_CHECKPOINTS = 9;

  /** A smaller state runs its passes about as fast as its angles can be compared. */
  private static final int LEAST_ROWS = 128;

  private final PopulationProgram program;
  private final Sweep sweep;
  private final int parameters;
  private final int rows;
  private final int lanes;
  private final long bytes;
  private @Nullable Checkpoints checkpoints;

  SharedPrefixes(
      PopulationProgram program, Sweep sweep, int parameters, int rows, int lanes, long bytes) {
    this.program = program;
    this.sweep = sweep;
    this.parameters = parameters;
    this.rows = rows;
    this.lanes = lanes;
    this.bytes = bytes;
  }

  @Override
  public double[] correlators(
      int firstKey,
      Batch parents,
      Batch trials,
      List<Measurement> measurements,
      Sampling sampling,
      ThreadTeam workers) {
    int most = Math.min(MOST_CHECKPOINTS, sweep.passes() / LEAST_PASSES_APART - 1);
    if (most < 1
        || rows < LEAST_ROWS
        || bytes < Checkpoints.bytesPerMember(parameters, rows, 1)
        || trials.size() == 0
        || parents.size() != trials.size()
        || parents.width() != parameters
        || trials.width() != parameters) {
      return program.correlators(trials, measurements, sampling, workers);
    }
    Generation generation =
        new Generation(checkpointsFor(trials.size(), most), firstKey, parents, trials);
    return program.correlators(
        trials, generation.order, generation::simulate, measurements, sampling, workers);
  }

  /** Another spacing forgets every state, so a range that varies a little keeps the sparser one. */
  private Checkpoints checkpointsFor(int size, int most) {
    int count = most;
    while (count > 1 && Checkpoints.bytesPerMember(parameters, rows, count) > bytes / size) {
      count--;
    }
    if (checkpoints == null || count < checkpoints.count() || count >= 2 * checkpoints.count()) {
      checkpoints =
          new Checkpoints(sweep.firstPasses(parameters), sweep.passes(), rows, lanes, count, bytes);
    }
    return checkpoints;
  }

  /** The trials of one call, sorted by where they start so that a group's lanes start together. */
  private final class Generation {
    private final Checkpoints kept;
    private final Batch trials;
    private final Checkpoints.Member[] members;
    private final int[] shared;
    private final int[] starts;
    private final int[] order;

    Generation(Checkpoints kept, long firstKey, Batch parents, Batch trials) {
      this.kept = kept;
      this.trials = trials;
      int size = trials.size();
      members = new Checkpoints.Member[size];
      shared = new int[size];
      starts = new int[size];
      kept.makeRoom(firstKey, size);
      for (int i = 0; i < size; i++) {
        lookUp(firstKey + i, parents, i);
      }
      order = sortedByStart();
    }

    private void lookUp(long key, Batch parents, int i) {
      int last =
          kept.lastShared(
              parents.array(), parents.start(i), trials.array(), trials.start(i), kept.count());
      Checkpoints.Member member = last == 0 ? null : kept.member(key);
      if (member != null) {
        members[i] = member;
        shared[i] = last;
        starts[i] = member.startFor(trials, i);
        if (starts[i] < last) {
          member.follow(trials, i, starts[i]);
        }
      }
    }

    /**
     * The longest come first, so that threads end together and spare lanes run few passes. Those
     * that save the same checkpoints are neighbours, and fetch their memory together.
     */
    private int[] sortedByStart() {
      int kinds = kept.count() + 1;
      int[] places = new int[kinds * kinds + 1];
      for (int i = 0; i < starts.length; i++) {
        places[starts[i] * kinds + shared[i] + 1]++;
      }
      for (int kind = 1; kind < places.length; kind++) {
        places[kind] += places[kind - 1];
      }
      int[] sorted = new int[starts.length];
      for (int i = 0; i < starts.length; i++) {
        sorted[places[starts[i] * kinds + shared[i]]++] = i;
      }
      return sorted;
    }

    private boolean saves(int member, int checkpoint) {
      return starts[member] < checkpoint && checkpoint <= shared[member];
    }

    void simulate(int[] group, Scratch scratch) {
      double[] state = scratch.get(Scratch.Use.STATE, 2 * rows * lanes);
      double[] scale = scratch.get(Scratch.Use.SCALE, lanes);
      int start = starts[group[0]];
      double[][] saved = new double[lanes][];
      if (start == 0) {
        sweep.reset(state, rows, scale);
      } else {
        for (int lane = 0; lane < lanes; lane++) {
          saved[lane] = members[group[Math.min(lane, group.length - 1)]].state(start);
        }
        kept.restore(saved, state, scale);
      }
      int firstPass = kept.pass(start);
      Sweep.Bound bound = sweep.bind(trials, group, firstPass, scratch);
      for (int next = start + 1; next <= kept.count() + 1; next++) {
        sweep.resume(bound, firstPass, kept.pass(next - 1), kept.pass(next), state, rows, scale);
        int savers = 0;
        for (int member : group) {
          if (saves(member, next)) {
            saved[savers++] = members[member].state(next);
          }
        }
        if (savers > 0) {
          kept.prefetch(saved, savers);
        }
        for (int lane = 0; lane < group.length; lane++) {
          if (saves(group[lane], next)) {
            members[group[lane]].save(state, scale, lane);
          }
        }
      }
    }
  }
}
