package org.qorral.pce.problem.internal;

import java.util.Arrays;

/**
 * Arithmetic on rows that hold one value per population member.
 *
 * <p>Each loop has a method of its own and a small body, which is what C2 needs to vectorise it.
 * Nothing is summed across members or fused, so a member's bits are the same in any lane.
 */
public final class Lanes {
  private Lanes() {}

  /** Sets sum to the total of weights[e] · rows[indices[e]] over e in [from, to). */
  public static void weightedSum(
      double[] sum, double[][] rows, int[] indices, double[] weights, int from, int to) {
    Arrays.fill(sum, 0);
    int e = from;
    for (; e + 4 <= to; e += 4) {
      addFourScaled(sum, rows, indices, weights, e);
    }
    for (; e < to; e++) {
      addScaled(sum, weights[e], rows[indices[e]]);
    }
  }

  // Four rows a pass share one load and store of the sum.
  private static void addFourScaled(
      double[] sum, double[][] rows, int[] indices, double[] weights, int e) {
    double[] a = rows[indices[e]];
    double[] b = rows[indices[e + 1]];
    double[] c = rows[indices[e + 2]];
    double[] d = rows[indices[e + 3]];
    double wa = weights[e];
    double wb = weights[e + 1];
    double wc = weights[e + 2];
    double wd = weights[e + 3];
    for (int m = 0; m < sum.length; m++) {
      sum[m] += (wa * a[m] + wb * b[m]) + (wc * c[m] + wd * d[m]);
    }
  }

  public static void addScaled(double[] sum, double factor, double[] row) {
    for (int m = 0; m < sum.length; m++) {
      sum[m] += factor * row[m];
    }
  }

  public static void addProduct(double[] sum, double[] a, double[] b) {
    for (int m = 0; m < sum.length; m++) {
      sum[m] += a[m] * b[m];
    }
  }

  /** Adds penalty · (count - 1)², the cost of breaking an exactly-one constraint. */
  public static void addExactlyOnePenalty(double[] sum, double penalty, double[] count) {
    for (int m = 0; m < sum.length; m++) {
      double surplus = count[m] - 1;
      sum[m] += penalty * (surplus * surplus);
    }
  }

  /** Maps spins in [-1, 1] to relaxed bits in [0, 1]. */
  public static void relaxedBits(double[] bits, double[] spins) {
    for (int m = 0; m < bits.length; m++) {
      bits[m] = 0.5 * (1 + spins[m]);
    }
  }
}
