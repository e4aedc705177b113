package org.qorral.cli.toy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qorral.pce.Loss;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Problem;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;

/** Splits numbers into two heaps whose sums differ least. It is its own loss. */
public record Partition(List<Integer> numbers) implements Problem, Loss {
  @Override
  public String kind() {
    return PartitionType.KIND;
  }

  @Override
  public int size() {
    return numbers.size();
  }

  @Override
  public int variables() {
    return size();
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public LossSettings defaultLossSettings(int k, int qubits) {
    return new LossSettings(10, 0, List.of());
  }

  @Override
  public Loss loss(List<Double> penalties) {
    return this;
  }

  @Override
  public double[] evaluate(double[][] spins, int members) {
    return IntStream.range(0, members)
        .mapToDouble(
            member ->
                Math.abs(
                    IntStream.range(0, size())
                        .mapToDouble(i -> numbers.get(i) * spins[i][member])
                        .sum()))
        .toArray();
  }

  @Override
  public double regulariserScale() {
    return 0;
  }

  @Override
  public Solution.Feasible score(List<Integer> heaps) {
    return new Solution.Feasible(
        heaps,
        Math.abs(
            IntStream.range(0, size())
                .map(i -> heaps.get(i) == 1 ? numbers.get(i) : -numbers.get(i))
                .sum()));
  }

  @Override
  public Solution decode(boolean[] bits) {
    return score(IntStream.range(0, size()).mapToObj(i -> bits[i] ? 1 : 0).toList());
  }

  /** Moves each number to the other heap if that helps. */
  @Override
  public Solution refine(double[] activations) {
    Solution.Feasible best =
        score(DoubleStream.of(activations).mapToObj(a -> a >= 0 ? 1 : 0).toList());
    for (int i = 0; i < size(); i++) {
      List<Integer> moved = new ArrayList<>(best.values());
      moved.set(i, 1 - moved.get(i));
      best = score(moved).objective() < best.objective() ? score(moved) : best;
    }
    return best;
  }
}
