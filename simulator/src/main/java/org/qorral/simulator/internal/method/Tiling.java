package org.qorral.simulator.internal.method;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.ThreadTeam;

/**
 * Cuts a large array into tiles that fit in cache, for steps that touch only some bits of its
 * index.
 *
 * <p>The array is in its natural order, in rows whose lanes are the lowest bits; a complex one has
 * a row's real parts before its imaginary parts. A tile is gathered so that its rows run over the
 * active bits and its lanes over idle ones, and the ordinary kernels then apply.
 */
public final class Tiling {
  private static final int ORIGIN = Scratch.ORIGIN;

  /** How far past a blocked step the planner looks for others that fit. */
  private static final int LOOKAHEAD = 512;

  /** Idle rows are added up to this many bits, so that a tile is worth its overhead. */
  private static final int FEWEST_ROW_BITS = 6;

  /** Steps that run on one tiling, with the bits that its rows run over. */
  public record Group<T>(Tiling tiling, int active, List<T> steps) {}

  /** How an array is laid out: 2^bits elements of {@code parts} numbers each. */
  public record Shape(int bits, int parts, int lanes) {
    /** Where an element's first part lies, counted from the origin. */
    int position(int element) {
      return (element & -lanes) * parts | (element & (lanes - 1));
    }
  }

  private final int rowLength;
  private final int rows;
  private final int tiles;
  private final int rowBits;
  private final int tileBits;
  private final int[] offsets;
  private final boolean lanesInPlace;

  private Tiling(Shape shape, int active) {
    int lanes = shape.lanes();
    int laneBits = 0;
    while (1 << Integer.bitCount(laneBits) < lanes) {
      laneBits |= Integer.lowestOneBit(~(active | laneBits));
    }
    int others = ((1 << shape.bits()) - 1) & ~(active | laneBits);
    rowLength = lanes * shape.parts();
    rows = 1 << Integer.bitCount(active);
    tiles = 1 << Integer.bitCount(others);
    rowBits = shape.position(active);
    tileBits = shape.position(others);
    int lanePositions = shape.position(laneBits);
    offsets =
        IntStream.range(0, rowLength)
            .map(i -> spread(i % lanes, lanePositions) + i / lanes * lanes)
            .toArray();
    lanesInPlace = laneBits == lanes - 1;
  }

  /** Groups steps by at most {@code maxActive} bits, moving them only past those on other bits. */
  public static <T> List<Group<T>> plan(
      Shape shape, int maxActive, List<T> steps, ToIntFunction<T> bitsOf) {
    int limit = Math.min(maxActive, shape.bits() - Integer.numberOfTrailingZeros(shape.lanes()));
    List<Group<T>> groups = new ArrayList<>();
    Deque<T> rest = new ArrayDeque<>(steps);
    while (!rest.isEmpty()) {
      List<T> taken = new ArrayList<>();
      Deque<T> skipped = new ArrayDeque<>();
      int active = 0;
      int blocked = 0;
      while (!rest.isEmpty() && skipped.size() < LOOKAHEAD) {
        T step = rest.removeFirst();
        int bits = bitsOf.applyAsInt(step);
        if ((bits & blocked) == 0 && Integer.bitCount(active | bits) <= limit) {
          active |= bits;
          taken.add(step);
        } else {
          blocked |= bits;
          skipped.addFirst(step);
        }
      }
      if (taken.isEmpty()) {
        throw new IllegalStateException("a step does not fit in a tile of " + limit + " bits");
      }
      skipped.forEach(rest::addFirst);
      // High bits leave the lanes in place.
      for (int bit = shape.bits() - 1;
          Integer.bitCount(active) < Math.min(limit, FEWEST_ROW_BITS);
          bit--) {
        active |= 1 << bit;
      }
      groups.add(new Group<>(new Tiling(shape, active), active, taken));
    }
    return groups;
  }

  /** Which bit of a tile's row number stands for this bit of the array's index. */
  public static int rowBit(int bit, int active) {
    return Integer.bitCount(active & ((1 << bit) - 1));
  }

  /** Deposits the low bits of {@code value} at the set bits of {@code mask}. */
  public static int spread(int value, int mask) {
    int result = 0;
    for (int rest = mask, bits = value; bits != 0; rest &= rest - 1, bits >>= 1) {
      result |= Integer.lowestOneBit(rest) * (bits & 1);
    }
    return result;
  }

  public int rows() {
    return rows;
  }

  /**
   * Passes every tile of {@code source} through {@code work} into {@code target}, which may be the
   * same.
   */
  public void transform(
      double[] source, double[] target, ThreadTeam workers, BiConsumer<double[], Scratch> work) {
    workers.forEach(
        tiles,
        (double) rows * rowLength * Double.BYTES,
        (index, scratch) -> {
          double[] tile = scratch.get(Scratch.Use.STATE, rows * rowLength);
          int base = ORIGIN + spread(index, tileBits);
          gather(source, base, tile);
          work.accept(tile, scratch);
          scatter(tile, target, base);
        });
  }

  private void gather(double[] array, int base, double[] tile) {
    for (int row = 0, from = 0, at = ORIGIN;
        row < rows;
        row++, from = (from - rowBits) & rowBits, at += rowLength) {
      if (lanesInPlace) {
        System.arraycopy(array, base + from, tile, at, rowLength);
      } else {
        for (int i = 0; i < offsets.length; i++) {
          tile[at + i] = array[base + from + offsets[i]];
        }
      }
    }
  }

  private void scatter(double[] tile, double[] array, int base) {
    for (int row = 0, to = 0, at = ORIGIN;
        row < rows;
        row++, to = (to - rowBits) & rowBits, at += rowLength) {
      if (lanesInPlace) {
        System.arraycopy(tile, at, array, base + to, rowLength);
      } else {
        for (int i = 0; i < offsets.length; i++) {
          array[base + to + offsets[i]] = tile[at + i];
        }
      }
    }
  }
}
