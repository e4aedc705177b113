package org.qorral.pce;

import java.util.Arrays;

/** A problem's cost and penalties as a function of relaxed spins. Safe for many threads at once. */
public interface Loss {
  /**
   * Scores a batch, without the regulariser. A member's value must not depend, even in its last
   * bit, on the other members or on their number.
   *
   * @param spins {@code spins[variable][member]}, each in [-1, 1]; +1 stands for bit 1
   * @param members how many leading entries of each row are in use
   * @return one value per member
   */
  double[] evaluate(double[][] spins, int members);

  /**
   * One member's slope in each spin. Unless a loss knows better, it is taken by central
   * differences.
   */
  default double[] gradient(double[] spins) {
    double step = 1e-6;
    int chunk = 64;
    double[] gradient = new double[spins.length];
    double[][] probes = new double[spins.length][2 * chunk];
    for (int first = 0; first < spins.length; first += chunk) {
      int count = Math.min(chunk, spins.length - first);
      for (int v = 0; v < spins.length; v++) {
        Arrays.fill(probes[v], spins[v]);
      }
      for (int i = 0; i < count; i++) {
        probes[first + i][2 * i] += step;
        probes[first + i][2 * i + 1] -= step;
      }
      double[] values = evaluate(probes, 2 * count);
      for (int i = 0; i < count; i++) {
        gradient[first + i] = (values[2 * i] - values[2 * i + 1]) / (2 * step);
      }
    }
    return gradient;
  }

  /** The factor lambda of the regulariser beta · lambda · (mean of z²)². */
  double regulariserScale();
}
