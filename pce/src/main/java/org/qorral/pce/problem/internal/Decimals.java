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
}
