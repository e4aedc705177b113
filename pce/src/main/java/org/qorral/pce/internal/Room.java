package org.qorral.pce.internal;

import java.util.Locale;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Units;

/** Refuses a population before it is allocated. */
final class Room {
  private Room() {}

  /** The optimiser keeps {@code copies} of it, and the user can lower {@code flags}. */
  static void require(long members, int dimension, double copies, String flags) {
    double numbers = (double) members * dimension;
    double room =
        Math.min(
            Integer.MAX_VALUE / 4.0,
            0.5 * (double) Runtime.getRuntime().maxMemory() / copies / Double.BYTES);
    if (numbers > room) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "a population of %d vectors of %d parameters takes %s, and %s is the limit here; lower %s",
              members,
              dimension,
              Units.bytes(numbers * Double.BYTES),
              Units.bytes(room * Double.BYTES),
              flags));
    }
  }
}
