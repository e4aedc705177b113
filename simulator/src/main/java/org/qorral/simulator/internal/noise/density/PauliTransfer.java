package org.qorral.simulator.internal.noise.density;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.qorral.circuit.Gate;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.noise.Channel;
import org.qorral.simulator.internal.noise.PairMatrix;

/**
 * Steps as real matrices on Pauli coefficients. A wire's digit is 0, 1, 2 or 3 for I, X, Y or Z.
 * The matrices here have 16 rows, numbered first digit + 4 · second digit, and start at the origin.
 */
public final class PauliTransfer {
  public static final int SIZE = 256;

  private static final int ORIGIN = Scratch.ORIGIN;

  /** The gates' own matrices, by label and the place of the first operand. Only rz has an angle. */
  private static final Map<String, double[]> CLIFFORDS = new ConcurrentHashMap<>();

  private PauliTransfer() {}

  static double[] identity() {
    double[] matrix = new double[ORIGIN + SIZE];
    for (int i = 0; i < 16; i++) {
      matrix[ORIGIN + 17 * i] = 1;
    }
    return matrix;
  }

  /** Follows {@code matrix} by a step with no parameter, whose first wire is at {@code place}. */
  static void append(double[] matrix, Channel step, int place) {
    int digit = place == 0 ? 1 : 4;
    if (step instanceof Channel.Unitary unitary) {
      Gate gate = unitary.operation().gate();
      if (gate == Gate.RZ) {
        appendRz(matrix, place, unitary.operation().angles().get(0).offset());
      } else {
        double[] clifford =
            CLIFFORDS.computeIfAbsent(gate.label() + place, unused -> ofClifford(gate, place));
        permuteRows(matrix, clifford);
      }
    } else if (step instanceof Channel.Depolarise depolarise) {
      int digits = step.wires().size() == 2 ? 15 : 3 * digit;
      for (int i = 0; i < SIZE; i++) {
        matrix[ORIGIN + i] *= (i >> 4 & digits) == 0 ? 1 : 1 - depolarise.lambda();
      }
    } else if (step instanceof Channel.Relax relax) {
      double population = relax.relaxation().population();
      for (int i = 0, at = ORIGIN; i < SIZE; i++, at++) {
        int pauli = (i >> 4) / digit & 3;
        if (pauli == 3) {
          matrix[at] = population * matrix[at] + (1 - population) * matrix[at - 3 * 16 * digit];
        } else if (pauli > 0) {
          matrix[at] *= relax.relaxation().coherence();
        }
      }
    }
  }

  /** Turns the X rows of one wire towards its Y rows. */
  static void appendRz(double[] matrix, int place, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    int step = place == 0 ? 16 : 64;
    for (int other = 0; other < 4; other++) {
      for (int x = ORIGIN + step + other * (80 - step), end = x + 16; x < end; x++) {
        double before = matrix[x];
        matrix[x] = cos * before - sin * matrix[x + step];
        matrix[x + step] = sin * before + cos * matrix[x + step];
      }
    }
  }

  private static void permuteRows(double[] matrix, double[] signedPermutation) {
    double[] before = matrix.clone();
    for (int i = 0; i < SIZE; i++) {
      for (int column = 0; column < 16 && signedPermutation[i] != 0; column++) {
        matrix[ORIGIN + (i & ~15) + column] =
            signedPermutation[i] * before[ORIGIN + 16 * (i & 15) + column];
      }
    }
  }

  /** Entry (p, q) is tr(P U Q U†) / 4, which for a Clifford gate is 0, 1 or -1. */
  private static double[] ofClifford(Gate gate, int place) {
    double[] transfer = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      PairMatrix left = new PairMatrix().gate(gate.matrix(), place).pauli(i >> 4);
      PairMatrix right = new PairMatrix().pauli(i & 15).gate(gate.matrix(), place);
      transfer[i] = Math.rint(left.overlap(right) / 4);
    }
    return transfer;
  }
}
