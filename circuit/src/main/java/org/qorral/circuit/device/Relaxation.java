package org.qorral.circuit.device;

import java.util.List;

/**
 * Thermal relaxation of one qubit at temperature 0: x and y shrink by {@code coherence}, and the
 * population of 1 by {@code population}.
 */
public record Relaxation(double population, double coherence) {
  static Relaxation of(Qubit qubit, double nanoseconds) {
    double microseconds = nanoseconds / 1000;
    return new Relaxation(
        Math.exp(-microseconds / qubit.t1Microseconds()),
        Math.exp(-microseconds / qubit.t2Microseconds()));
  }

  /** The average fidelity of a gate whose only fault is that its operands relax so. */
  static double fidelity(List<Relaxation> operands) {
    double processFidelity = 1;
    for (Relaxation each : operands) {
      processFidelity *= (1 + each.population + 2 * each.coherence) / 4;
    }
    double d = 1 << operands.size();
    return (d * processFidelity + 1) / (d + 1);
  }
}
