package org.qorral.pce;

/** The relaxation of correlators to spins. */
final class Spins {
  private Spins() {}

  /** Replaces each correlator e by tanh(alpha e), or by its sign if alpha is infinite. */
  static void relax(double[] values, int count, double alpha) {
    for (int i = 0; i < count; i++) {
      double e = snap(values[i]);
      // Math.tanh is several times slower, and this is as exact in absolute terms.
      values[i] =
          Double.isInfinite(alpha)
              ? Math.signum(e + Double.MIN_NORMAL)
              : 1 - 2 / (Math.exp(2 * e * alpha) + 1);
    }
  }

  static double snap(double correlator) {
    return Math.abs(correlator) < Encoding.ZERO ? 0 : correlator;
  }
}
