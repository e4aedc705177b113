package org.qorral.simulator.internal.statevector;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Batch;
import org.qorral.simulator.internal.kernels.Scratch;

/**
 * The states that the members of a population had at a few evenly spaced passes. Checkpoint 0 is
 * |0...0⟩, which needs no room.
 */
final class Checkpoints {
  private static final int ORIGIN = Scratch.ORIGIN;

  /** An upper bound for the header, the padding and the reference of one object. */
  private static final int OBJECT_BYTES = 96;

  /** Lanes are copied this many vectors at a time, which stay in the level-1 cache. */
  private static final int BLOCK = 64;

  /** One member's checkpoints. Those up to {@code valid} are the states of {@code angles}. */
  final class Member {
    private final double[] angles = new double[parameters];
    private final double[][] states = new double[count][];
    private int valid;

    /** Keeps only what also holds for this parent, and returns the last such checkpoint. */
    int adopt(Batch parents, int parent) {
      int start = parents.start(parent);
      if (!Arrays.equals(angles, 0, parameters, parents.array(), start, start + parameters)) {
        valid = Math.min(valid, lastShared(angles, 0, parents.array(), start));
        System.arraycopy(parents.array(), start, angles, 0, parameters);
      }
      return valid;
    }

    /** Takes a lane as this checkpoint, if it is the next one that is missing. */
    void save(int checkpoint, double[] state, double[] scale, int lane) {
      if (checkpoint != valid + 1) {
        return;
      }
      if (states[valid] == null) {
        states[valid] = new double[numbers + 1];
      }
      double[] saved = states[valid++];
      for (int i = 0, at = ORIGIN + lane; i < numbers; i++, at += lanes) {
        saved[i] = state[at];
      }
      saved[numbers] = scale[ORIGIN + lane];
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

  /** Keeps {@code count} checkpoints each for as many members as fit in {@code bytes}. */
  Checkpoints(Sweep sweep, int parameters, int rows, int lanes, int count, long bytes) {
    this.count = count;
    this.parameters = parameters;
    this.lanes = lanes;
    passes = sweep.passes();
    numbers = 2 * rows;
    capacity = bytes / bytesPerMember(parameters, rows, count);
    before = sweep.firstPasses(parameters);
    Arrays.setAll(before, p -> (int) Math.min(count, before[p] * (count + 1L) / passes));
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

  /** The last checkpoint at which two vectors of parameters have the same state. */
  int lastShared(double[] a, int aStart, double[] b, int bStart) {
    int shared = count;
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

  /** Fills each lane of a state and its scale from a valid checkpoint of that lane's member. */
  void restore(Member[] group, int checkpoint, double[] state, double[] scale) {
    for (int from = 0; from < numbers; from += BLOCK) {
      for (int lane = 0; lane < lanes; lane++) {
        spread(group[lane].states[checkpoint - 1], from, state, ORIGIN + from * lanes + lane);
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      scale[ORIGIN + lane] = group[lane].states[checkpoint - 1][numbers];
    }
  }

  private void spread(double[] saved, int from, double[] state, int start) {
    for (int i = from, end = Math.min(numbers, from + BLOCK), at = start;
        i < end;
        i++, at += lanes) {
      state[at] = saved[i];
    }
  }
}
