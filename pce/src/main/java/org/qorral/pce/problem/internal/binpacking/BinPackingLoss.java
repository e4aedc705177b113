package org.qorral.pce.problem.internal.binpacking;

import java.math.BigDecimal;
import java.util.Arrays;
import org.qorral.pce.Loss;
import org.qorral.pce.problem.BinPacking;
import org.qorral.pce.problem.internal.Lanes;

/**
 * l1 Σ_j y_j + l2 Σ_i (Σ_j x_ij - 1)² + l3 Σ_j max(0, Σ_i w_i x_ij - C y_j)², where y_j is 1 if
 * some x_ij exceeds one half and 0 otherwise.
 */
public final class BinPackingLoss implements Loss {
  private final double[] sizes;
  private final double capacity;
  private final double binCost;
  private final double assignmentPenalty;
  private final double overloadPenalty;

  public BinPackingLoss(
      BinPacking problem, double binCost, double assignmentPenalty, double overloadPenalty) {
    this.sizes = problem.sizes().stream().mapToDouble(BigDecimal::doubleValue).toArray();
    this.capacity = problem.capacity().doubleValue();
    this.binCost = binCost;
    this.assignmentPenalty = assignmentPenalty;
    this.overloadPenalty = overloadPenalty;
  }

  @Override
  public double[] evaluate(double[][] spins, int members) {
    int items = sizes.length;
    double[] loss = new double[members];
    double[][] placements = new double[items][members];
    double[] x = new double[members];
    double[] load = new double[members];
    double[] largest = new double[members];
    for (int bin = 0; bin < items; bin++) {
      Arrays.fill(load, 0);
      Arrays.fill(largest, 0);
      for (int item = 0; item < items; item++) {
        Lanes.relaxedBits(x, spins[item * items + bin]);
        Lanes.addScaled(placements[item], 1, x);
        Lanes.addScaled(load, sizes[item], x);
        keepLarger(largest, x);
      }
      addBinTerms(loss, load, largest);
    }
    for (double[] count : placements) {
      Lanes.addExactlyOnePenalty(loss, assignmentPenalty, count);
    }
    return loss;
  }

  private static void keepLarger(double[] largest, double[] x) {
    for (int m = 0; m < largest.length; m++) {
      largest[m] = Math.max(largest[m], x[m]);
    }
  }

  private void addBinTerms(double[] loss, double[] load, double[] largest) {
    for (int m = 0; m < loss.length; m++) {
      double open = largest[m] > 0.5 ? 1 : 0;
      double overload = Math.max(0, load[m] - capacity * open);
      loss[m] += binCost * open + overloadPenalty * (overload * overload);
    }
  }

  @Override
  public double regulariserScale() {
    return binCost;
  }
}
