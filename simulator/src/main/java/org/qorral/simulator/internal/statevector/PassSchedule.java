package org.qorral.simulator.internal.statevector;

import java.util.List;
import java.util.stream.IntStream;
import org.qorral.simulator.internal.kernels.Pass;

/**
 * The order in which passes meet a large state: in stages, each of which touches so few bits of the
 * index that it can run tile by tile in the cache.
 *
 * <p>A kernel cannot mix lanes, so a qubit there first changes places with the one that is needed
 * last, and stays where it then is. A state that begins as |0...0⟩ is zero wherever an untouched
 * bit is set, so the order keeps the touched bits low for as long as it can.
 *
 * @param positions each qubit's bit at the end
 */
record PassSchedule(List<Stage> stages, List<Integer> positions, List<Pass> passes) {
  /**
   * Bits are those of a tile's row number, and only the first {@code rows} rows may not be zero.
   */
  sealed interface TileOperation {}

  /** Pass number {@code index} of {@link #passes()}. */
  record Rotate(Pass pass, int index, int rows) implements TileOperation {}

  record Swap(int laneBit, int rowBit, int rows) implements TileOperation {}

  /**
   * Both masks are of the state's row number.
   *
   * @param active the bits that a tile's rows run over
   * @param occupied the other bits, without those that are still untouched
   */
  record Stage(int active, int occupied, List<TileOperation> operations) {}

  /** The passes in the order that spares most rows of a state without lanes. */
  static List<Pass> lowestFirst(List<Pass> passes, int qubits) {
    return new PassScheduler(passes, IntStream.range(0, qubits).boxed().toList(), 0, qubits, true)
        .plan()
        .passes();
  }

  /** The bit of each qubit in a string's mask, where it is at the end. */
  int place(long mask) {
    int placed = 0;
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      placed |= 1 << positions.get(Long.numberOfTrailingZeros(rest));
    }
    return placed;
  }

  /** The outcome at an index of the final state. */
  long outcome(long index) {
    long outcome = 0;
    for (int qubit = 0; qubit < positions.size(); qubit++) {
      outcome |= (index >> positions.get(qubit) & 1) << qubit;
    }
    return outcome;
  }
}
