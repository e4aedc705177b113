package org.qorral.circuit.device;

import java.util.Map;
import java.util.Optional;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;

/**
 * What was measured of one qubit.
 *
 * @param t1Microseconds infinite if unknown
 * @param gates those of rz, sx and x that have a calibration
 */
public record Qubit(
    double t1Microseconds,
    double t2Microseconds,
    Optional<Readout> readout,
    Map<Gate, Calibration> gates) {
  public Qubit {
    if (!(t1Microseconds > 0 && t2Microseconds > 0)) {
      throw new InvalidInputException(
          "T1 and T2 must be positive, not "
              + t1Microseconds
              + " and "
              + t2Microseconds
              + " us; leave out what is unknown");
    }
    gates = Map.copyOf(gates);
  }
}
