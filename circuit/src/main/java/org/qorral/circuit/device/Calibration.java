package org.qorral.circuit.device;

/**
 * What was measured of one gate.
 *
 * @param error its average infidelity; 1 marks a gate that does not work
 */
public record Calibration(double error, double nanoseconds) {
  public Calibration {
    RangeChecks.probability("a gate error", error);
    RangeChecks.duration("a gate duration", nanoseconds);
  }
}
