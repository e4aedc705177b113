package org.qorral.simulator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;

/**
 * Passes that touch few enough qubits to run on a large state block by block, each block in cache.
 *
 * <p>The large state is in its natural order, in rows whose lanes are the lowest qubits. A block is
 * gathered so that its rows are the stage's active qubits and its lanes are idle ones, and the
 * ordinary kernels then apply.
 */
final class Stage {
  private static final int ORIGIN = Scratch.ORIGIN;

  /** How far past a blocked pass the planner looks for others that fit. */
  private static final int LOOKAHEAD = 512;

  private final Kernels kernels;
  private final Sweep sweep;
  private final int rows;
  private final int blocks;
  private final int rowBits;
  private final int blockBits;
  private final int[] laneOffsets;
  private final boolean lanesInPlace;

  private Stage(Kernels kernels, int qubits, int active, List<Pass> passes) {
    this.kernels = kernels;
    int lanes = kernels.lanes();
    sweep = new Sweep(kernels, passes.stream().map(pass -> pass.within(active)).toList());
    int laneQubits = 0;
    while (1 << Integer.bitCount(laneQubits) < lanes) {
      laneQubits |= Integer.lowestOneBit(~(active | laneQubits));
    }
    int others = ((1 << qubits) - 1) & ~(active | laneQubits);
    rows = 1 << Integer.bitCount(active);
    blocks = 1 << Integer.bitCount(others);
    rowBits = position(active, lanes);
    blockBits = position(others, lanes);
    int laneBits = position(laneQubits, lanes);
    laneOffsets = IntStream.range(0, lanes).map(lane -> spread(lane, laneBits)).toArray();
    lanesInPlace = laneQubits == lanes - 1;
  }

  /**
   * Groups passes into stages of at most {@code maxActive} qubits, moving only those that commute.
   */
  static List<Stage> plan(Kernels kernels, int qubits, int maxActive, List<Pass> passes) {
    int limit = Math.min(maxActive, qubits - Integer.numberOfTrailingZeros(kernels.lanes()));
    List<Stage> stages = new ArrayList<>();
    Deque<Pass> rest = new ArrayDeque<>(passes);
    while (!rest.isEmpty()) {
      List<Pass> taken = new ArrayList<>();
      Deque<Pass> skipped = new ArrayDeque<>();
      int active = 0;
      int blocked = 0;
      while (!rest.isEmpty() && skipped.size() < LOOKAHEAD) {
        Pass pass = rest.removeFirst();
        if ((pass.mask() & blocked) == 0 && Integer.bitCount(active | pass.mask()) <= limit) {
          active |= pass.mask();
          taken.add(pass);
        } else {
          blocked |= pass.mask();
          skipped.addFirst(pass);
        }
      }
      skipped.forEach(rest::addFirst);
      // Idle rows make small blocks worth their overhead. High qubits leave the lanes in place.
      for (int qubit = qubits - 1; Integer.bitCount(active) < Math.min(limit, 6); qubit--) {
        active |= 1 << qubit;
      }
      stages.add(new Stage(kernels, qubits, active, taken));
    }
    return stages;
  }

  /** Where an amplitude's real part lies, counted from the origin. */
  private static int position(int amplitude, int lanes) {
    return (amplitude & -lanes) << 1 | (amplitude & (lanes - 1));
  }

  /** Deposits the low bits of {@code value} at the set bits of {@code mask}. */
  private static int spread(int value, int mask) {
    int result = 0;
    for (int rest = mask, bits = value; bits != 0; rest &= rest - 1, bits >>= 1) {
      result |= Integer.lowestOneBit(rest) * (bits & 1);
    }
    return result;
  }

  /**
   * Applies the stage to {@code source}, writing to {@code target}, which may be the same array.
   */
  void run(Batch member, double[] source, double[] target, Workers workers) {
    Sweep.Bound bound = sweep.bind(member, workers.shared());
    int length = 2 * rows * kernels.lanes();
    workers.forEach(
        blocks,
        (double) length * Double.BYTES,
        (index, scratch) -> {
          double[] block = scratch.get(Scratch.Use.STATE, length);
          double[] scale = Sweep.unitScale(kernels, scratch);
          int base = ORIGIN + spread(index, blockBits);
          gather(source, base, block);
          sweep.run(bound, block, rows, scale);
          kernels.scale(block, 2 * rows, scale);
          scatter(block, target, base);
        });
  }

  private void gather(double[] state, int base, double[] block) {
    int lanes = laneOffsets.length;
    for (int row = 0, from = 0, at = ORIGIN;
        row < rows;
        row++, from = (from - rowBits) & rowBits, at += 2 * lanes) {
      if (lanesInPlace) {
        System.arraycopy(state, base + from, block, at, 2 * lanes);
        continue;
      }
      for (int lane = 0; lane < lanes; lane++) {
        int amplitude = base + from + laneOffsets[lane];
        block[at + lane] = state[amplitude];
        block[at + lane + lanes] = state[amplitude + lanes];
      }
    }
  }

  private void scatter(double[] block, double[] state, int base) {
    int lanes = laneOffsets.length;
    for (int row = 0, to = 0, at = ORIGIN;
        row < rows;
        row++, to = (to - rowBits) & rowBits, at += 2 * lanes) {
      if (lanesInPlace) {
        System.arraycopy(block, at, state, base + to, 2 * lanes);
        continue;
      }
      for (int lane = 0; lane < lanes; lane++) {
        int amplitude = base + to + laneOffsets[lane];
        state[amplitude] = block[at + lane];
        state[amplitude + lanes] = block[at + lane + lanes];
      }
    }
  }
}
