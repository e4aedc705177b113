package org.qorral.worker.internal;

import com.google.protobuf.ByteString;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.qorral.circuit.Batch;
import org.qorral.circuit.InvalidInputException;
import org.qorral.coordinator.wire.TrialEncoder;
import org.qorral.v1.TrialSlice;

/** A range of a population's members: each one's parent, and its last trial. */
final class MemberCache {
  private final int first;
  private final int size;
  private final int width;
  private final double[] parents;
  private final double[] trials;

  /** Where each trial differs from its parent. A length of -1 marks a member that is not held. */
  private final int[] starts;

  private final int[] lengths;

  MemberCache(int first, int size, int width) {
    this.first = first;
    this.size = size;
    this.width = width;
    parents = new double[size * width];
    trials = new double[size * width];
    starts = new int[size];
    lengths = new int[size];
    Arrays.fill(lengths, -1);
  }

  static long bytes(long members, int width) {
    return 2L * Double.BYTES * members * width;
  }

  int first() {
    return first;
  }

  int end() {
    return first + size;
  }

  /** A cache of another range, with the members that the two have in common. */
  MemberCache movedTo(int from, int to) {
    MemberCache moved = new MemberCache(from, to - from, width);
    int low = Math.max(from, first);
    int count = Math.min(to, end()) - low;
    if (count > 0) {
      System.arraycopy(
          parents, (low - first) * width, moved.parents, (low - from) * width, count * width);
      System.arraycopy(
          trials, (low - first) * width, moved.trials, (low - from) * width, count * width);
      System.arraycopy(starts, low - first, moved.starts, low - from, count);
      System.arraycopy(lengths, low - first, moved.lengths, low - from, count);
    }
    return moved;
  }

  /** Takes in the next trials of some of its members. */
  void update(TrialSlice slice) {
    DoubleBuffer sent = doubles(slice.getParents());
    DoubleBuffer values = doubles(slice.getValues());
    for (int i = 0; i < slice.getSources().size(); i++) {
      int member = slice.getFirst() - first + i;
      int origin = member * width;
      int source = slice.getSources().byteAt(i);
      int start = slice.getStarts(i);
      int length = slice.getLengths(i);
      boolean hasParent =
          source == TrialEncoder.SENT ? sent.remaining() >= width : lengths[member] >= 0;
      if (!hasParent
          || start < 0
          || start >= width
          || length < 0
          || length > Math.min(width, values.remaining())) {
        throw new InvalidInputException(
            "member " + (first + member) + " lacks its parent or its changes");
      }
      if (source == TrialEncoder.SENT) {
        sent.get(parents, origin, width);
        System.arraycopy(parents, origin, trials, origin, width);
      } else if (source == TrialEncoder.LAST_TRIAL) {
        copyChanges(member, trials, parents);
      } else {
        copyChanges(member, parents, trials);
      }
      starts[member] = start;
      lengths[member] = length;
      for (int at = 0, j = start; at < length; at++, j = j + 1 == width ? 0 : j + 1) {
        trials[origin + j] = values.get();
      }
    }
  }

  private void copyChanges(int member, double[] from, double[] to) {
    int origin = member * width;
    for (int at = 0, j = starts[member];
        at < lengths[member];
        at++, j = j + 1 == width ? 0 : j + 1) {
      to[origin + j] = from[origin + j];
    }
  }

  private static DoubleBuffer doubles(ByteString bytes) {
    return bytes.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }

  Batch parents(int from, int count) {
    return Batch.wrap(parents, size, width).slice(from - first, count);
  }

  Batch trials(int from, int count) {
    return Batch.wrap(trials, size, width).slice(from - first, count);
  }
}
