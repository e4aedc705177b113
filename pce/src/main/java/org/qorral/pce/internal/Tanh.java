package org.qorral.pce.internal;

/**
 * tanh over arrays, to 1e-15, in loops of plain arithmetic that the JVM vectorises. {@code
 * Math.tanh} would take a third as long as the circuit that it follows.
 */
final class Tanh {
  /** Beyond this, tanh is 1 in a double. */
  private static final double SATURATED = 20;

  private static final double HALVED_EIGHT_TIMES = 1.0 / 256;

  private Tanh() {}

  /** Replaces each x by tanh(factor · x), through m = exp(2x) - 1, as m / (m + 2). */
  static void apply(double[] values, double factor) {
    shrink(values, factor);
    series(values);
    doubleBack(values);
  }

  private static void shrink(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] =
          Math.max(-SATURATED, Math.min(SATURATED, factor * values[i])) * (2 * HALVED_EIGHT_TIMES);
    }
  }

  private static void series(double[] values) {
    for (int i = 0; i < values.length; i++) {
      double u = values[i];
      double tail = 1.0 / 720 + u * (1.0 / 5040 + u * (1.0 / 40_320 + u * (1.0 / 362_880)));
      values[i] = u * (1 + u * (0.5 + u * (1.0 / 6 + u * (1.0 / 24 + u * (1.0 / 120 + u * tail)))));
    }
  }

  /** Each m (m + 2) doubles the argument. */
  private static void doubleBack(double[] values) {
    for (int i = 0; i < values.length; i++) {
      double m = values[i];
      m *= m + 2;
      m *= m + 2;
      m *= m + 2;
      m *= m + 2;
      m *= m + 2;
      m *= m + 2;
      m *= m + 2;
      m *= m + 2;
      values[i] = m / (m + 2);
    }
  }
}
