package org.qorral.pce.optimize;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;

/**
 * A generation's trial vectors, as changes to their parents. A trial replaces a run of consecutive
 * angles, which may wrap around the end. With exponential crossover that is about three of
 * hundreds.
 */
public final class Trials {
  private final Batch parents;
  private final int[] starts;

  /**
   * Member i's new angles are those of {@link #values} from {@code offsets[i]} to the next offset.
   */
  private final int[] offsets;

  private final boolean[] won;
  private double[] values = new double[64];
  private int first;
  private int count;
  private long generation;

  /** For a population that changes through {@link #select} alone. */
  public Trials(Batch parents) {
    this.parents = parents;
    starts = new int[parents.size()];
    offsets = new int[parents.size() + 1];
    won = new boolean[parents.size()];
  }

  /** Begins the trial of the next member, whose changes start at this angle. */
  public void begin(int member, int start) {
    first = count == 0 ? member : first;
    starts[count] = start;
    offsets[count + 1] = offsets[count];
    count++;
  }

  /** Gives the next angle of the trial last begun. */
  public void append(double angle) {
    if (offsets[count] == values.length) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
    values[offsets[count]++] = angle;
  }

  /** The losses of the trials, which stand in their parents' place while the function runs. */
  public double[] evaluate(Function<Batch, double[]> losses) {
    IntStream.range(0, count).forEach(this::swap);
    try {
      return losses.apply(parents.slice(first, count));
    } finally {
      IntStream.range(0, count).forEach(this::swap);
    }
  }

  /** Replaces the parents of the trials that win, and forgets all trials. */
  public void select(IntPredicate memberWins) {
    for (int i = 0; i < count; i++) {
      won[first + i] = memberWins.test(first + i);
      if (won[first + i]) {
        swap(i);
      }
    }
    count = 0;
    generation++;
  }

  private void swap(int trial) {
    double[] angles = parents.array();
    int origin = parents.start(first + trial);
    for (int at = offsets[trial], j = starts[trial]; at < offsets[trial + 1]; at++) {
      double old = angles[origin + j];
      angles[origin + j] = values[at];
      values[at] = old;
      j = j + 1 == parents.width() ? 0 : j + 1;
    }
  }

  /** Whether every member has a trial. Only then do the methods below apply. */
  public boolean isWhole() {
    return count == parents.size();
  }

  public Batch parents() {
    return parents;
  }

  /** How often {@link #select} has been called. */
  public long generation() {
    return generation;
  }

  /** Whether the member's parent is its trial of the generation before. */
  public boolean wonLast(int member) {
    return won[member];
  }

  public int start(int member) {
    return starts[member];
  }

  public int length(int member) {
    return offsets[member + 1] - offsets[member];
  }

  /** The new angles of some members, end to end, as a view. */
  public DoubleBuffer values(int firstMember, int members) {
    return DoubleBuffer.wrap(
        values, offsets[firstMember], offsets[firstMember + members] - offsets[firstMember]);
  }

  /** A copy of one trial. */
  public double[] member(int member) {
    double[] trial = parents.member(member);
    for (int i = 0; i < length(member); i++) {
      trial[(starts[member] + i) % trial.length] = values[offsets[member] + i];
    }
    return trial;
  }
}
