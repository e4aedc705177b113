package org.qorral.pce.internal;

import java.util.Locale;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Units;

/** Refuses a population before it is allocated. */
public final class PopulationLimit {
  private PopulationLimit() {}

  /** The optimiser keeps {@code copies} of it, and the user can lower these {@code settings}. */
  public static void require(long members, int dimension, double copies, String settings) {
    double numbers = (double) members * dimension;
    double most =
        Math.min(
            Integer.MAX_VALUE / 4.0,
            0.5 * (double) Runtime.getRuntime().maxMemory() / copies / Double.BYTES);
    if (numbers > most) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "a population of %d vectors of %d parameters takes %s, and %s is the limit here; lower %s",
              members,
              dimension,
              Units.bytes(numbers * Double.BYTES),
              Units.bytes(most * Double.BYTES),
              settings));
    }
  }
}
