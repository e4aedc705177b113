package org.qorral.circuit.device;

import org.qorral.circuit.InvalidInputException;

/** Range checks for calibration figures. */
final class RangeChecks {
  private RangeChecks() {}

  static void probability(String what, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new InvalidInputException(
          what
              + " must be between 0 and 1, not "
              + value
              + "; give it as a fraction, not in percent");
    }
  }

  static void duration(String what, double nanoseconds) {
    if (!(nanoseconds >= 0 && nanoseconds <= 1e9)) {
      throw new InvalidInputException(
          what + " must be between 0 and 1 s, not " + nanoseconds + " ns; check its unit");
    }
  }
}
