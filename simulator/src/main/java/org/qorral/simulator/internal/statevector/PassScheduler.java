package org.qorral.simulator.internal.statevector;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.simulator.internal.kernels.Pass;
import org.qorral.simulator.internal.method.Tiling;

/** Makes one {@link PassSchedule}, greedily. Masks here are of the whole index, lanes included. */
final class PassScheduler {
  /** A pass by its number in the order made, or a swap if that is -1, on two bits of the index. */
  private record Move(int index, int first, int second, int touched) {}

  private final List<Pass> passes;
  private final int[] positions;
  private final int laneBits;
  private final int tileBits;
  private final List<Deque<Integer>> waiting;
  private final List<Pass> ordered = new ArrayList<>();
  private int touched;
  private int active;

  /** A tile has up to {@code tileRowBits} bits besides the lanes. */
  PassScheduler(
      List<Pass> passes, List<Integer> positions, int laneBits, int tileRowBits, boolean fromZero) {
    this.passes = passes;
    this.positions = positions.stream().mapToInt(Integer::intValue).toArray();
    this.laneBits = laneBits;
    tileBits = Math.min(positions.size(), laneBits + tileRowBits);
    touched = fromZero ? 0 : (1 << positions.size()) - 1;
    waiting = Stream.<Deque<Integer>>generate(ArrayDeque::new).limit(positions.size()).toList();
    for (int i = 0; i < passes.size(); i++) {
      waiting.get(passes.get(i).first()).add(i);
      waiting.get(passes.get(i).second()).add(i);
    }
  }

  PassSchedule plan() {
    List<PassSchedule.Stage> stages = new ArrayList<>();
    while (ordered.size() < passes.size()) {
      stages.add(stage());
    }
    return new PassSchedule(stages, IntStream.of(positions).boxed().toList(), ordered);
  }

  private PassSchedule.Stage stage() {
    int before = touched;
    // The lowest rows are always in a tile, so that it is copied in runs.
    active = (1 << (tileBits == positions.length ? tileBits : laneBits + 2)) - 1;
    List<Move> moves = new ArrayList<>();
    for (int next = cheapest(); next >= 0; next = cheapest()) {
      Pass pass = passes.get(next);
      active |= bitsOf(pass);
      for (int qubit : new int[] {pass.first(), pass.second()}) {
        if (positions[qubit] < laneBits) {
          moves.add(leaveLanes(qubit, pass));
        }
        waiting.get(qubit).removeFirst();
      }
      touched |= bitsOf(pass);
      moves.add(
          new Move(ordered.size(), positions[pass.first()], positions[pass.second()], touched));
      ordered.add(pass);
    }
    while (Integer.bitCount(active) < tileBits) {
      active |= active + 1;
    }
    return new PassSchedule.Stage(
        active >> laneBits,
        (before & ~active) >> laneBits,
        moves.stream().map(this::operation).toList());
  }

  private int bitsOf(Pass pass) {
    return 1 << positions[pass.first()] | 1 << positions[pass.second()];
  }

  /**
   * Of the passes that are ready and fit: one without a swap, then with the fewest new bits, then
   * on the fewest rows.
   */
  private int cheapest() {
    int best = -1;
    long lowest = Long.MAX_VALUE;
    for (int qubit = 0; qubit < positions.length; qubit++) {
      int index = nextUse(qubit);
      if (index == passes.size()
          || passes.get(index).first() != qubit
          || nextUse(passes.get(index).second()) != index) {
        continue;
      }
      int bits = bitsOf(passes.get(index));
      long swaps = Integer.numberOfTrailingZeros(bits) < laneBits ? 1 : 0;
      long cost =
          swaps << 50
              | (long) Integer.bitCount(bits & ~active) << 40
              | (long) (Integer.SIZE - Integer.numberOfLeadingZeros(bits | touched)) << 32
              | index;
      if (Integer.bitCount(active | bits) <= tileBits && cost < lowest) {
        lowest = cost;
        best = index;
      }
    }
    return best;
  }

  private int nextUse(int qubit) {
    return Objects.requireNonNullElse(waiting.get(qubit).peekFirst(), passes.size());
  }

  private Move leaveLanes(int qubit, Pass pass) {
    int other =
        IntStream.range(0, positions.length)
            .boxed()
            .filter(
                q ->
                    positions[q] >= laneBits
                        && (active >> positions[q] & 1) == 1
                        && (pass.mask() >> q & 1) == 0)
            .max(Comparator.comparingInt(this::nextUse))
            .orElseThrow();
    int lane = positions[qubit];
    positions[qubit] = positions[other];
    positions[other] = lane;
    touched |= 1 << positions[qubit];
    return new Move(-1, lane, positions[qubit], touched);
  }

  private PassSchedule.TileOperation operation(Move move) {
    int rowsActive = active >> laneBits;
    int highest = Integer.highestOneBit((move.touched() & active) >> laneBits);
    int rows = 2 << Integer.bitCount(rowsActive & (highest - 1));
    int second = Tiling.rowBit(move.second() - laneBits, rowsActive);
    if (move.index() < 0) {
      return new PassSchedule.Swap(move.first(), second, rows);
    }
    Pass pass = ordered.get(move.index());
    return new PassSchedule.Rotate(
        new Pass(
            pass.axis(), Tiling.rowBit(move.first() - laneBits, rowsActive), second, pass.angles()),
        move.index(),
        rows);
  }
}
