package org.qorral.circuit.device;

/**
 * How a qubit's measurement errs.
 *
 * @param error the one figure of the symmetric form
 * @param oneForZero the probability of reading 1 from a 0
 * @param zeroForOne the probability of reading 0 from a 1
 */
public record Readout(double error, double oneForZero, double zeroForOne, double nanoseconds) {
  public Readout {
    RangeChecks.probability("a readout error", error);
    RangeChecks.probability("a readout error", oneForZero);
    RangeChecks.probability("a readout error", zeroForOne);
    RangeChecks.duration("a readout duration", nanoseconds);
  }
}
