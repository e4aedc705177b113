package org.qorral.coordinator.wire;

import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Batch;
import org.qorral.pce.optimize.Trials;
import org.qorral.v1.StageLoss;
import org.qorral.v1.TrialSlice;

/**
 * Writes trials for one stream, and sends a parent only if the worker does not hold it. A worker
 * holds a member if it answered for it in the generation before, and said that it kept it.
 */
public final class TrialEncoder {
  /** The parent is in the message. */
  public static final byte SENT = 0;

  /** The parent is the member's last trial. */
  public static final byte LAST_TRIAL = 1;

  /** The parent is that of the member's last trial. */
  public static final byte LAST_PARENT = 2;

  private static final long NOT_HELD = Long.MIN_VALUE;

  private @Nullable Trials population;
  private long[] heldGenerations = new long[0];

  public TrialSlice write(Trials trials, int first, int count, StageLoss stage) {
    Batch parents = trials.parents();
    if (!trials.equals(population)) {
      population = trials;
      heldGenerations = new long[parents.size()];
      Arrays.fill(heldGenerations, NOT_HELD);
    }
    TrialSlice.Builder slice = TrialSlice.newBuilder().setStage(stage).setFirst(first);
    byte[] sources = new byte[count];
    int sent = 0;
    for (int i = 0; i < count; i++) {
      int member = first + i;
      boolean isHeld = heldGenerations[member] == trials.generation() - 1;
      sources[i] = !isHeld ? SENT : trials.wonLast(member) ? LAST_TRIAL : LAST_PARENT;
      sent += isHeld ? 0 : 1;
      // Until it answers, the worker may or may not have moved on to this generation.
      heldGenerations[member] = NOT_HELD;
      slice.addStarts(trials.start(member)).addLengths(trials.length(member));
    }
    ByteBuffer whole = doubles(sent * parents.width());
    DoubleBuffer into = whole.asDoubleBuffer();
    for (int i = 0; i < count && sent > 0; i++) {
      if (sources[i] == SENT) {
        into.put(parents.array(), parents.start(first + i), parents.width());
      }
    }
    DoubleBuffer changes = trials.values(first, count);
    ByteBuffer values = doubles(changes.remaining());
    values.asDoubleBuffer().put(changes);
    return slice
        .setSources(UnsafeByteOperations.unsafeWrap(sources))
        .setParents(UnsafeByteOperations.unsafeWrap(whole))
        .setValues(UnsafeByteOperations.unsafeWrap(values))
        .build();
  }

  /** Notes that the worker has kept these members of the generation that is under way. */
  public void kept(Trials trials, int first, int count) {
    if (trials.equals(population)) {
      Arrays.fill(heldGenerations, first, first + count, trials.generation());
    }
  }

  private static ByteBuffer doubles(int count) {
    return ByteBuffer.allocate(count * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }
}
