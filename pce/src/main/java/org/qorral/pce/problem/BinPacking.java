package org.qorral.pce.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.Loss;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Problem;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;
import org.qorral.pce.problem.internal.Checks;
import org.qorral.pce.problem.internal.Decimals;
import org.qorral.pce.problem.internal.Violations;
import org.qorral.pce.problem.internal.Violations.Noun;
import org.qorral.pce.problem.internal.binpacking.BinPackingDefaults;
import org.qorral.pce.problem.internal.binpacking.BinPackingLoss;
import org.qorral.pce.problem.internal.binpacking.PackingRepair;
import org.qorral.pce.problem.internal.binpacking.Rehoming;

/**
 * Packs N items into as few equal bins as possible. Variable iN + j puts item i in bin j. The
 * penalties weigh, in this order: open bins, items not in exactly one bin, and overload.
 *
 * <p>Sizes are compared exactly. Messages count items from 1 and bins, as solutions do, from 0.
 */
public final class BinPacking implements Problem {
  /** The most items that a problem may have. */
  public static final int MAX_ITEMS = 2000;

  /** Bounds the cost of exact sums. */
  private static final int MAX_DECIMAL_PLACES = 100;

  private static final Noun ITEM = new Noun("item", "items");

  private final List<BigDecimal> sizes;
  private final BigDecimal capacity;

  private BinPacking(List<BigDecimal> sizes, BigDecimal capacity) {
    this.sizes = List.copyOf(sizes);
    this.capacity = capacity;
  }

  /**
   * Items of the given sizes, for bins of the given capacity.
   *
   * @throws InvalidInputException if there is no item, or a size is negative or over the capacity
   */
  public static BinPacking of(List<BigDecimal> sizes, BigDecimal capacity) {
    Checks.count("items", sizes.size(), 1, MAX_ITEMS);
    if (capacity.signum() <= 0 || capacity.doubleValue() > Checks.MAX_MAGNITUDE) {
      throw new InvalidInputException(
          "the capacity must be above 0 and at most 1e100, not " + capacity);
    }
    checkPlaces(capacity);
    for (int item = 0; item < sizes.size(); item++) {
      BigDecimal size = sizes.get(item);
      if (size.signum() < 0 || size.compareTo(capacity) > 0) {
        throw new InvalidInputException(
            "item " + (item + 1) + " has size " + size + ", outside 0 to the capacity " + capacity);
      }
      checkPlaces(size);
    }
    return new BinPacking(sizes, capacity);
  }

  private static void checkPlaces(BigDecimal number) {
    if (number.scale() > MAX_DECIMAL_PLACES) {
      throw new InvalidInputException(
          number + " has more than " + MAX_DECIMAL_PLACES + " decimal places; round it");
    }
  }

  public List<BigDecimal> sizes() {
    return sizes;
  }

  public BigDecimal capacity() {
    return capacity;
  }

  @Override
  public String kind() {
    return "bpp";
  }

  @Override
  public int size() {
    return sizes.size();
  }

  @Override
  public int variables() {
    return size() * size();
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public LossSettings defaultLossSettings(int k, int qubits) {
    return BinPackingDefaults.of(size(), k);
  }

  @Override
  public Loss loss(List<Double> penalties) {
    if (penalties.size() != 3) {
      throw new InvalidInputException(
          "bin packing takes 3 penalties (open bins, assignment, overload), not "
              + penalties.size()
              + "; the default is 1,50,100");
    }
    return new BinPackingLoss(this, penalties.get(0), penalties.get(1), penalties.get(2));
  }

  @Override
  public Solution score(List<Integer> values) {
    Checks.candidate(values, size(), "item", 0, size() - 1);
    BigDecimal[] loads = emptyLoads();
    for (int item = 0; item < size(); item++) {
      int bin = values.get(item);
      loads[bin] = loads[bin].add(sizes.get(item));
    }
    Violations violations = new Violations();
    addOverloads(loads, violations);
    return violations.isEmpty()
        ? new Solution.Feasible(values, (double) values.stream().distinct().count())
        : new Solution.Infeasible(values, violations.reason());
  }

  @Override
  public Solution decode(boolean[] bits) {
    Checks.onePerVariable(bits.length, variables());
    int[] bins = new int[size()];
    int[] placements = new int[size()];
    BigDecimal[] loads = emptyLoads();
    for (int variable = 0; variable < bits.length; variable++) {
      if (bits[variable]) {
        int item = variable / size();
        int bin = variable % size();
        bins[item] = bin;
        placements[item]++;
        loads[bin] = loads[bin].add(sizes.get(item));
      }
    }
    Violations violations = new Violations();
    violations.addWhere(placements, count -> count == 0, ITEM, 1, "in no bin");
    violations.addWhere(placements, count -> count > 1, ITEM, 1, "in several bins");
    if (violations.isEmpty()) {
      return score(Arrays.stream(bins).boxed().toList());
    }
    addOverloads(loads, violations);
    return new Solution.Infeasible(List.of(), violations.reason());
  }

  @Override
  public boolean[] encode(List<Integer> values) {
    Checks.candidate(values, size(), "item", 0, size() - 1);
    boolean[] bits = new boolean[variables()];
    IntStream.range(0, size()).forEach(item -> bits[item * size() + values.get(item)] = true);
    return bits;
  }

  @Override
  public Solution refine(double[] activations) {
    Checks.activations(activations, variables());
    int[] bins = PackingRepair.of(activations, sizes, capacity);
    Rehoming.improve(bins, sizes, capacity);
    return score(Arrays.stream(bins).boxed().toList());
  }

  private BigDecimal[] emptyLoads() {
    BigDecimal[] loads = new BigDecimal[size()];
    Arrays.fill(loads, BigDecimal.ZERO);
    return loads;
  }

  private void addOverloads(BigDecimal[] loads, Violations violations) {
    int[] over = IntStream.range(0, size()).filter(j -> loads[j].compareTo(capacity) > 0).toArray();
    if (over.length > 0) {
      violations.add(
          ("bin " + over[0] + " holds " + Decimals.plain(loads[over[0]]))
              + (", over the capacity " + Decimals.plain(capacity))
              + (over.length > 1 ? " (the first of " + over.length + " overloaded bins)" : ""));
    }
  }
}
