package org.qorral.simulator.internal.statevector;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Batch;
import org.qorral.simulator.internal.kernels.LaneCopies;
import org.qorral.simulator.internal.kernels.Scratch;

/**
 * The states that the members of a population had at a few evenly spaced passes. Checkpoint 0 is
 * |0...0⟩, which needs no room.
 */
final class Checkpoints {
  private static final int ORIGIN = Scratch.ORIGIN;

  /** An upper bound for the header, the padding and the reference of one object. */
  private static final int OBJECT_BYTES = 96;

  /** One member's checkpoints. Those up to {@code valid} are the states of {@code angles}. */
  final class Member {
    private final double[] angles = new double[parameters];
    private final double[][] states = new double[count][];
    private int valid;

    /** The last checkpoint from which a trial can start. */
    int startFor(Batch trials, int trial) {
      return lastShared(angles, 0, trials.array(), trials.start(trial), valid);
    }

    /** Forgets the checkpoints after the trial's start, so that it can save its own. */
    void follow(Batch trials, int trial, int start) {
      valid = start;
      System.arraycopy(trials.array(), trials.start(trial), angles, 0, parameters);
    }

    /** Where the state at a checkpoint is kept, with its scale at the end. */
    double[] state(int checkpoint) {
      if (states[checkpoint - 1] == null) {
        states[checkpoint - 1] = new double[numbers + 1];
      }
      return states[checkpoint - 1];
    }

    /** Takes a lane as the checkpoint after the last valid one. */
    void save(double[] state, double[] scale, int lane) {
      double[] saved = state(valid + 1);
      LaneCopies.extract(state, lane, saved, numbers);
      saved[numbers] = scale[ORIGIN + lane];
      valid++;
    }
  }

  private final int count;
  private final int passes;
  private final int parameters;
  private final int numbers;
  private final int lanes;
  private final long capacity;

  /** For each parameter, the last checkpoint that does not depend on it. */
  private final int[] before;

  /** The least of {@link #before} from each parameter on. */
  private final int[] beforeRest;

  private final Map<Long, Member> members = new HashMap<>();

  @SuppressWarnings("unused") // Storing it keeps the compiler from dropping the reads.
  private long prefetched;

  /**
   * Keeps {@code count} checkpoints each for as many members as fit in {@code bytes}.
   *
   * @param firstPasses for each parameter, the first pass that reads it
   */
  Checkpoints(int[] firstPasses, int passes, int rows, int lanes, int count, long bytes) {
    this.count = count;
    parameters = firstPasses.length;
    this.lanes = lanes;
    this.passes = passes;
    numbers = 2 * rows;
    capacity = bytes / bytesPerMember(parameters, rows, count);
    before = new int[parameters];
    Arrays.setAll(before, p -> (int) Math.min(count, firstPasses[p] * (count + 1L) / passes));
    beforeRest = Arrays.copyOf(before, parameters + 1);
    beforeRest[parameters] = count;
    for (int p = parameters - 1; p >= 0; p--) {
      beforeRest[p] = Math.min(beforeRest[p], beforeRest[p + 1]);
    }
  }

  static long bytesPerMember(int parameters, int rows, int count) {
    return (long) Double.BYTES * parameters
        + 5 * OBJECT_BYTES
        + count * (Double.BYTES * (2L * rows + 1) + OBJECT_BYTES);
  }

  int count() {
    return count;
  }

  /** The number of passes that lie before a checkpoint. The one after the last is the end. */
  int pass(int checkpoint) {
    return (int) (((long) checkpoint * passes + count) / (count + 1));
  }

  /**
   * The last checkpoint up to {@code most} at which two vectors of parameters have the same state.
   */
  int lastShared(double[] a, int aStart, double[] b, int bStart, int most) {
    int shared = most;
    for (int p = 0; beforeRest[p] < shared; p++) {
      int equal =
          Arrays.mismatch(a, aStart + p, aStart + parameters, b, bStart + p, bStart + parameters);
      if (equal < 0) {
        break;
      }
      p += equal;
      shared = Math.min(shared, before[p]);
    }
    return shared;
  }

  /** Forgets the members outside a range of keys, if those inside might need their room. */
  void makeRoom(long firstKey, int size) {
    if ((long) members.size() + size > capacity) {
      members.keySet().removeIf(key -> key < firstKey || key >= firstKey + size);
    }
  }

  /** The member under a key, a new one, or null if there is no room for it. */
  @Nullable Member member(long key) {
    return members.size() < capacity
        ? members.computeIfAbsent(key, any -> new Member())
        : members.get(key);
  }

  /** Fills each lane of a state and its scale from one {@link Member#state}. */
  void restore(double[][] saved, double[] state, double[] scale) {
    prefetch(saved, lanes);
    LaneCopies.interleave(saved, state, numbers);
    for (int lane = 0; lane < lanes; lane++) {
      scale[ORIGIN + lane] = saved[lane][numbers];
    }
  }

  void prefetch(double[][] saved, int used) {
    prefetched = LaneCopies.prefetch(saved, used, numbers);
  }
}
