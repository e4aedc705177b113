package org.qorral.circuit;

import java.util.Arrays;

/** Builds the gate table's matrices: row-major, real and imaginary parts interleaved. */
final class Matrices {
  private Matrices() {}

  static double[] identity(int size) {
    double[] matrix = new double[2 * size * size];
    for (int i = 0; i < size; i++) {
      matrix[2 * (i * size + i)] = 1;
    }
    return matrix;
  }

  /** A tensor product of Pauli matrices; letter j acts on operand j. */
  static double[] pauli(String letters) {
    int size = 1 << letters.length();
    double[] matrix = new double[2 * size * size];
    for (int column = 0; column < size; column++) {
      int row = column;
      int quarterTurns = 0;
      for (int j = 0; j < letters.length(); j++) {
        char letter = letters.charAt(j);
        row ^= letter == 'X' || letter == 'Y' ? 1 << j : 0;
        quarterTurns += letter == 'Y' ? 1 : 0;
        quarterTurns += letter == 'Y' || letter == 'Z' ? 2 * (column >> j & 1) : 0;
      }
      matrix[2 * (row * size + column) + quarterTurns % 2] = quarterTurns % 4 < 2 ? 1 : -1;
    }
    return matrix;
  }

  /** exp(-i angle P / 2). */
  static double[] exp(String letters, double angle) {
    double[] pauli = pauli(letters);
    double[] matrix = identity(1 << letters.length());
    double cos = Math.cos(angle / 2);
    double sin = Math.sin(angle / 2);
    for (int i = 0; i < matrix.length; i += 2) {
      matrix[i] = cos * matrix[i] + sin * pauli[i + 1];
      matrix[i + 1] = -sin * pauli[i];
    }
    return matrix;
  }

  /** (P + sign Q) / sqrt(2). */
  static double[] between(String p, int sign, String q) {
    double[] matrix = pauli(p);
    double[] other = pauli(q);
    Arrays.setAll(matrix, i -> (matrix[i] + sign * other[i]) / Math.sqrt(2));
    return matrix;
  }

  static double[] phase(double angle) {
    return u(0, 0, angle);
  }

  /** The square root of X for sign 1, and its inverse for -1. */
  static double[] rootX(int sign) {
    double half = 0.5 * sign;
    return new double[] {0.5, half, 0.5, -half, 0.5, -half, 0.5, half};
  }

  static double[] u(double theta, double phi, double lambda) {
    double cos = Math.cos(theta / 2);
    double sin = Math.sin(theta / 2);
    return new double[] {
      cos,
      0,
      -sin * Math.cos(lambda),
      -sin * Math.sin(lambda),
      sin * Math.cos(phi),
      sin * Math.sin(phi),
      cos * Math.cos(phi + lambda),
      cos * Math.sin(phi + lambda)
    };
  }

  static double[] swap() {
    double[] matrix = new double[32];
    for (int column = 0; column < 4; column++) {
      matrix[2 * (4 * (column >> 1 | (column & 1) << 1) + column)] = 1;
    }
    return matrix;
  }

  /** Adds a control as operand 0. */
  static double[] controlled(double[] inner) {
    int size = (int) Math.round(Math.sqrt(inner.length / 2.0));
    double[] matrix = identity(2 * size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        int at = 2 * ((2 * row + 1) * 2 * size + 2 * column + 1);
        System.arraycopy(inner, 2 * (row * size + column), matrix, at, 2);
      }
    }
    return matrix;
  }
}
