package org.qorral.simulator.internal.noise;

import java.util.stream.IntStream;
import org.qorral.circuit.Gate;
import org.qorral.simulator.internal.kernels.ComplexRows;

/**
 * A complex 4 × 4 matrix on a pair of wires, built up step by step. Place 0 is the low bit of a
 * row.
 */
public final class PairMatrix {
  public static final int NUMBERS = 32;

  private static final double[][] PAULIS = {
    Gate.ID.matrix(), Gate.X.matrix(), Gate.Y.matrix(), Gate.Z.matrix()
  };

  /** Row-major, real and imaginary parts interleaved. */
  public final double[] values = new double[NUMBERS];

  public PairMatrix() {
    for (int i = 0; i < 4; i++) {
      values[10 * i] = 1;
    }
  }

  /** Follows this by a one-wire or two-wire matrix whose first operand is at {@code place}. */
  public PairMatrix gate(double[] matrix, int place) {
    int size = matrix.length == NUMBERS ? 4 : 2;
    int own = 8 << place;
    int other = 16 >> place;
    double[] column = new double[2 * size];
    for (int spectator = 0; spectator < 4 / size; spectator++) {
      for (int base = spectator * other, end = base + 8; base < end; base += 2) {
        for (int j = 0; j < size; j++) {
          System.arraycopy(values, base + (j & 1) * own + (j >> 1) * other, column, 2 * j, 2);
        }
        for (int j = 0; j < size; j++) {
          ComplexRows.product(
              matrix, 2 * size * j, column, values, base + (j & 1) * own + (j >> 1) * other);
        }
      }
    }
    return this;
  }

  /** Follows this by the Pauli matrices of two base-4 digits. */
  public PairMatrix pauli(int digits) {
    return gate(PAULIS[digits & 3], 0).gate(PAULIS[digits >> 2], 1);
  }

  /** The real part of tr(this† other). */
  public double overlap(PairMatrix other) {
    return IntStream.range(0, NUMBERS).mapToDouble(i -> values[i] * other.values[i]).sum();
  }
}
