package org.qorral.simulator.internal.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Operation;

/**
 * A state vector in plain Java: amplitude i has its real part at {@code ORIGIN + 2i} and its
 * imaginary part after it.
 */
public final class ScalarState {
  /** A Java array holds fewer than 2^31 numbers. */
  public static final int MAX_QUBITS = 29;

  private static final int ORIGIN = Scratch.ORIGIN;

  private final double[] values;
  private final int size;

  /** Starts in |0...0⟩, in a buffer from a {@link Scratch}. */
  public ScalarState(int qubits, double[] buffer) {
    values = buffer;
    size = 1 << qubits;
    Arrays.fill(values, ORIGIN, ORIGIN + 2 * size, 0);
    values[ORIGIN] = 1;
  }

  private ScalarState(ScalarState other) {
    values = other.values.clone();
    size = other.size;
  }

  public ScalarState copy() {
    return new ScalarState(this);
  }

  /** The probability that a qubit is 1. */
  public double weightOfOne(int qubit) {
    double[] halves = new double[2];
    for (int i = 0; i < 2 * size; i++) {
      halves[i >> (qubit + 1) & 1] += values[ORIGIN + i] * values[ORIGIN + i];
    }
    return halves[1] / (halves[0] + halves[1]);
  }

  /** Multiplies the amplitudes in which a qubit is 0, and those in which it is 1. */
  public void scaleHalves(int qubit, double zero, double one) {
    for (int i = 0; i < 2 * size; i++) {
      values[ORIGIN + i] *= (i >> (qubit + 1) & 1) == 0 ? zero : one;
    }
  }

  public void copyFrom(ScalarState other) {
    System.arraycopy(other.values, ORIGIN, values, ORIGIN, 2 * size);
  }

  public void apply(Operation operation, double[] parameters, int start) {
    Optional<Axis> axis = operation.gate().axis();
    if (axis.isPresent()) {
      int mask = 0;
      for (int qubit : operation.qubits()) {
        mask |= 1 << qubit;
      }
      rotate(axis.get(), mask, operation.angles().get(0).valueAt(parameters, start));
    } else {
      double[] radians =
          operation.angles().stream().mapToDouble(a -> a.valueAt(parameters, start)).toArray();
      multiply(operation.gate().matrix(radians), operation.qubits());
    }
  }

  /** Applies cos - i sin P, where P is {@code axis} on each qubit of {@code mask}. */
  private void rotate(Axis axis, int mask, double angle) {
    double cos = Math.cos(angle / 2);
    double sin = Math.sin(angle / 2);
    if (axis == Axis.Z) {
      for (int i = 0; i < size; i++) {
        double signed = sin * parity(i & mask);
        int a = ORIGIN + 2 * i;
        double re = values[a];
        values[a] = cos * re + signed * values[a + 1];
        values[a + 1] = cos * values[a + 1] - signed * re;
      }
      return;
    }
    int low = Integer.lowestOneBit(mask);
    boolean real = axis == Axis.Y && mask == low;
    for (int i = 0; i < size; i = (i + low + 1) & ~low) {
      int a = ORIGIN + 2 * i;
      int b = ORIGIN + 2 * (i ^ mask);
      double aRe = values[a];
      double aIm = values[a + 1];
      double bRe = values[b];
      double bIm = values[b + 1];
      if (real) {
        values[a] = cos * aRe - sin * bRe;
        values[a + 1] = cos * aIm - sin * bIm;
        values[b] = cos * bRe + sin * aRe;
        values[b + 1] = cos * bIm + sin * aIm;
      } else {
        double signed = axis == Axis.X ? sin : -sin * parity(i & mask);
        values[a] = cos * aRe + signed * bIm;
        values[a + 1] = cos * aIm - signed * bRe;
        values[b] = cos * bRe + signed * aIm;
        values[b + 1] = cos * bIm - signed * aRe;
      }
    }
  }

  private static int parity(int bits) {
    return 1 - 2 * (Integer.bitCount(bits) & 1);
  }

  private void multiply(double[] matrix, List<Integer> qubits) {
    int span = 1 << qubits.size();
    int[] offsets = new int[span];
    for (int j = 0; j < span; j++) {
      for (int operand = 0; operand < qubits.size(); operand++) {
        offsets[j] |= (j >> operand & 1) << qubits.get(operand);
      }
    }
    int mask = offsets[span - 1];
    double[] before = new double[2 * span];
    for (int i = 0; i < size; i = ((i | mask) + 1) & ~mask) {
      for (int j = 0; j < span; j++) {
        System.arraycopy(values, ORIGIN + 2 * (i | offsets[j]), before, 2 * j, 2);
      }
      for (int row = 0; row < span; row++) {
        ComplexRows.product(
            matrix, 2 * row * span, before, values, ORIGIN + 2 * (i | offsets[row]));
      }
    }
  }

  public void clear() {
    Arrays.fill(values, ORIGIN, ORIGIN + 2 * size, 0);
  }

  public void add(ScalarState other) {
    for (int i = ORIGIN; i < ORIGIN + 2 * size; i++) {
      values[i] += other.values[i];
    }
  }

  public void weigh(double[] diagonal) {
    for (int i = 0; i < 2 * size; i++) {
      values[ORIGIN + i] *= diagonal[ORIGIN + i / 2];
    }
  }

  /** The real part of the inner product. */
  public double overlap(ScalarState other) {
    return IntStream.range(ORIGIN, ORIGIN + 2 * size)
        .mapToDouble(i -> values[i] * other.values[i])
        .sum();
  }

  public void probabilities(double[] into) {
    for (int i = 0; i < size; i++) {
      double re = values[ORIGIN + 2 * i];
      double im = values[ORIGIN + 2 * i + 1];
      into[ORIGIN + i] = re * re + im * im;
    }
  }
}
