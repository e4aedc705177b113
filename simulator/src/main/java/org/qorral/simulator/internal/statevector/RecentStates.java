package org.qorral.simulator.internal.statevector;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.qorral.circuit.Batch;
import org.qorral.simulator.internal.kernels.Scratch;

/**
 * The final states of a program's last few lane groups. A gradient's weights come from an
 * evaluation at the same angles just before it, so the gradient can start from that state. A
 * recalled state has the bits of a simulated one. Thread-safe.
 */
final class RecentStates {
  private static final int SLOTS = 8;
  private static final List<Scratch.Use> KEPT =
      List.of(Scratch.Use.STATE, Scratch.Use.SCALE, Scratch.Use.TANGENTS, Scratch.Use.COSINES);

  private static final class Slot {
    final Scratch buffers = new Scratch();
    double[] angles = new double[0];
  }

  private final List<Slot> slots = Stream.generate(Slot::new).limit(SLOTS).toList();
  private final AtomicInteger next = new AtomicInteger();
  private final int lanes;
  private final int[] lengths;
  private volatile boolean wanted;

  RecentStates(int lanes, int rows, int rotations) {
    this.lanes = lanes;
    lengths = new int[] {2 * rows * lanes, lanes, rotations * lanes, rotations * lanes};
  }

  /**
   * Keeps nothing until a gradient has been asked for, nor any part of a batch that would not fit.
   */
  void keep(Batch members, int batchSize, Scratch from) {
    if (wanted && batchSize <= SLOTS * lanes) {
      Slot slot = slots.get(Math.floorMod(next.getAndIncrement(), SLOTS));
      synchronized (slot) {
        slot.angles =
            Arrays.copyOfRange(members.array(), members.start(0), members.start(members.size()));
        copy(from, slot.buffers);
      }
    }
  }

  /** Fills in the state, its scale and its bound angles, if these members were kept. */
  boolean recall(Batch members, Scratch into) {
    wanted = true;
    for (Slot slot : slots) {
      synchronized (slot) {
        if (slot.angles.length > 0
            && Arrays.equals(
                slot.angles,
                0,
                slot.angles.length,
                members.array(),
                members.start(0),
                members.start(members.size()))) {
          copy(slot.buffers, into);
          return true;
        }
      }
    }
    return false;
  }

  private void copy(Scratch from, Scratch to) {
    for (int i = 0; i < lengths.length; i++) {
      System.arraycopy(
          from.get(KEPT.get(i), lengths[i]),
          Scratch.ORIGIN,
          to.get(KEPT.get(i), lengths[i]),
          Scratch.ORIGIN,
          lengths[i]);
    }
  }
}
