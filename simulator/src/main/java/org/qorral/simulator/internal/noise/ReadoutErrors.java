package org.qorral.simulator.internal.noise;

import java.util.List;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.device.Readout;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.simulator.internal.kernels.Scratch;

/** The measured wires' readout errors, and their inverse. */
public final class ReadoutErrors {
  private static final int ORIGIN = Scratch.ORIGIN;

  /** Mitigation divides by the contrast, and would multiply the shot noise by more than 20. */
  private static final double SMALLEST_CONTRAST = 0.05;

  private final List<Readout> readouts;
  private final boolean mitigation;

  ReadoutErrors(NativeCircuit circuit, NoiseModel noise, boolean mitigation) {
    this.mitigation = mitigation;
    readouts = circuit.physical().stream().limit(circuit.measured()).map(noise::readout).toList();
    for (int wire = 0; wire < readouts.size(); wire++) {
      if (mitigation && Math.abs(contrast(wire)) < SMALLEST_CONTRAST) {
        throw new InvalidInputException(
            "the readout of qubit "
                + circuit.physical().get(wire)
                + " tells next to nothing, so it cannot be mitigated; choose another `layout`, or leave out `mitigate`");
      }
    }
  }

  /** A wire reads contrast · Z + offset. */
  public double contrast(int wire) {
    return 1 - readouts.get(wire).oneForZero() - readouts.get(wire).zeroForOne();
  }

  public double offset(int wire) {
    return readouts.get(wire).zeroForOne() - readouts.get(wire).oneForZero();
  }

  /** Flips the bits of outcome probabilities, which lie {@code lanes} to an outcome. */
  public void flip(double[] probabilities, int lanes) {
    int length = lanes << readouts.size();
    for (int wire = 0, bit = lanes; wire < readouts.size(); wire++, bit <<= 1) {
      double up = readouts.get(wire).oneForZero();
      double down = readouts.get(wire).zeroForOne();
      for (int start = ORIGIN; start < ORIGIN + length && up + down > 0; start += 2 * bit) {
        for (int zero = start; zero < start + bit; zero++) {
          double flow = up * probabilities[zero] - down * probabilities[zero + bit];
          probabilities[zero] -= flow;
          probabilities[zero + bit] += flow;
        }
      }
    }
  }

  /**
   * Picks a measurement's strings from the signed sums of all strings, which it overwrites.
   * Mitigated values are not clipped to [-1, 1], as that would bias them.
   */
  public void pick(double[] sums, Measurement measurement, double total, double[] result, int at) {
    int size = 1 << readouts.size();
    for (int wire = 0, bit = 1; mitigation && wire < readouts.size(); wire++, bit <<= 1) {
      double offset = offset(wire);
      double contrast = contrast(wire);
      for (int i = 0; i < size; i = (i + bit + 1) & ~bit) {
        sums[ORIGIN + i + bit] = (sums[ORIGIN + i + bit] - offset * sums[ORIGIN + i]) / contrast;
      }
    }
    for (int i = 0; i < measurement.size(); i++) {
      result[at + i] = sums[ORIGIN + (int) measurement.mask(i)] / total;
    }
  }
}
