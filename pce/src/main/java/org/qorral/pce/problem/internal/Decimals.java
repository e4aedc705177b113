package org.qorral.pce.problem.internal;

import java.math.BigDecimal;

/** Weights are summed as the decimals that the user wrote, so that 0.1 + 0.2 is 0.3. */
public final class Decimals {
  private Decimals() {}

  public static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  public static BigDecimal of(double weight) {
    int whole = (int) weight;
    return whole == weight ? BigDecimal.valueOf(whole) : BigDecimal.valueOf(weight);
  }

  /** An exact sum, in which whole weights need no {@code BigDecimal}. */
  public static final class Sum {
    private long wholes;
    private BigDecimal others = BigDecimal.ZERO;

    /** Adds a weight -1, 0 or 1 times. */
    public void add(int times, double weight) {
      int whole = (int) weight;
      if (whole == weight) {
        wholes += (long) times * whole;
      } else if (times != 0) {
        others = others.add(BigDecimal.valueOf(times * weight));
      }
    }

    public double value() {
      return others.add(BigDecimal.valueOf(wholes)).doubleValue();
    }
  }
}
