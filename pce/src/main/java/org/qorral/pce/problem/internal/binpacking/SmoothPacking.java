package org.qorral.pce.problem.internal.binpacking;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qorral.pce.Annealing;
import org.qorral.pce.Loss;
import org.qorral.pce.SmoothForm;
import org.qorral.pce.Solution;
import org.qorral.pce.problem.BinPacking;
import org.qorral.pce.problem.internal.Checks;
import org.qorral.pce.problem.internal.GreedyRepair;
import org.qorral.pce.problem.internal.Lanes;
import org.qorral.pce.problem.internal.OneHot;
import org.qorral.pce.problem.internal.SmoothLoss;

/**
 * Bin packing on only as many bins as first-fit decreasing uses: variable iB + j puts item i in bin
 * j of B. That count is all that the circuit is told. The penalties weigh the load of the bins
 * beyond the lower bound, items not in exactly one bin, and overload, with sizes in units of the
 * mean size.
 */
final class SmoothPacking extends SmoothForm {
  private final BinPacking items;
  private final int bins;
  private final int fewestBins;
  private final double[] sizes;
  private final double capacity;

  SmoothPacking(BinPacking items) {
    super(items, List.of(0.05, 1.0, 2.0));
    this.items = items;
    bins = Repacking.firstFitDecreasing(items);
    double total = items.sizes().stream().mapToDouble(BigDecimal::doubleValue).sum();
    double unit = total > 0 ? total / items.size() : 1;
    sizes = items.sizes().stream().mapToDouble(size -> size.doubleValue() / unit).toArray();
    capacity = items.capacity().doubleValue() / unit;
    fewestBins = (int) Math.ceil(total / items.capacity().doubleValue() - 1e-9);
  }

  @Override
  public int variables() {
    return size() * bins;
  }

  @Override
  public Annealing annealing() {
    return new Annealing(4, 4, 0, 0.3, 1.5, 3, 800);
  }

  @Override
  protected Loss smoothLoss(List<Double> given) {
    return new SmoothLoss(1) {
      @Override
      protected double evaluate(double[] spins, double[] gradient) {
        double[] bits = new double[spins.length];
        Lanes.relaxedBits(bits, spins);
        double loss = 0;
        for (int bin = 0; bin < bins; bin++) {
          double load = 0;
          for (int item = 0; item < sizes.length; item++) {
            load += sizes[item] * bits[item * bins + bin];
          }
          double overload = Math.max(0, load - capacity);
          double rent =
              given.get(0) * Math.max(0, bin + 1 - fewestBins) / Math.max(1, bins - fewestBins);
          loss += rent * load + given.get(2) * overload * overload;
          for (int item = 0; item < sizes.length; item++) {
            gradient[item * bins + bin] = sizes[item] * (rent / 2 + given.get(2) * overload);
          }
        }
        return loss + OneHot.penalty(bits, gradient, given.get(1), sizes.length, bins, bins, 1);
      }
    };
  }

  /** The original's number for each of these variables. */
  private int widened(int variable) {
    return variable / bins * size() + variable % bins;
  }

  @Override
  public Solution decode(boolean[] bits) {
    Checks.onePerVariable(bits.length, variables());
    boolean[] all = new boolean[items.variables()];
    IntStream.range(0, bits.length).forEach(v -> all[widened(v)] = bits[v]);
    return items.decode(all);
  }

  /** The items of bins beyond those encoded get no bit. */
  @Override
  public boolean[] encode(List<Integer> values) {
    List<Integer> used = values.stream().distinct().toList();
    boolean[] all = items.encode(values.stream().map(used::indexOf).toList());
    boolean[] bits = new boolean[variables()];
    IntStream.range(0, bits.length).forEach(v -> bits[v] = all[widened(v)]);
    return bits;
  }

  @Override
  public Solution refine(double[] activations) {
    return GreedyRepair.bestOfSeveral(this, activations, this::repair, this::improve);
  }

  /**
   * Item by item. An item that fits none of the encoded bins opens another, given as minus its
   * number.
   */
  private int[] repair(double[] activations) {
    double[] all = new double[items.variables()];
    Arrays.fill(all, Double.NEGATIVE_INFINITY);
    IntStream.range(0, activations.length).forEach(v -> all[widened(v)] = activations[v]);
    int[] packing = PackingRepair.of(all, items.sizes(), items.capacity());
    return IntStream.range(0, size())
        .map(item -> packing[item] < bins ? item * bins + packing[item] : -packing[item])
        .toArray();
  }

  private Solution.Feasible improve(int[] granted) {
    return (Solution.Feasible)
        score(
            Repacking.improve(
                items,
                IntStream.of(granted)
                    .map(variable -> variable < 0 ? -variable : variable % bins)
                    .toArray()));
  }
}
