package org.qorral.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GateTest {
  private static final double R = Math.sqrt(0.5);

  /** Multiplies the rotations out and compares the product with the matrix, up to a phase. */
  @ParameterizedTest
  @EnumSource(Gate.class)
  void rotationsGiveTheMatrix(Gate gate) {
    double[] radians = new Random(7).doubles(gate.angles(), -7, 7).toArray();
    Operation operation =
        new Operation(
            gate,
            IntStream.range(0, gate.qubits()).boxed().toList(),
            DoubleStream.of(radians).mapToObj(Angle::constant).toList());
    int size = 1 << gate.qubits();
    double[] product = Matrices.identity(size);
    for (Operation rotation : operation.rotations()) {
      char[] letters = "I".repeat(gate.qubits()).toCharArray();
      rotation
          .qubits()
          .forEach(q -> letters[q] = rotation.gate().axis().orElseThrow().name().charAt(0));
      product =
          multiply(
              Matrices.exp(new String(letters), rotation.angles().get(0).offset()), product, size);
    }
    double[] matrix = gate.matrix(radians);
    double re = 0;
    double im = 0;
    for (int i = 0; i < matrix.length; i += 2) {
      re += matrix[i] * product[i] + matrix[i + 1] * product[i + 1];
      im += matrix[i] * product[i + 1] - matrix[i + 1] * product[i];
    }
    assertThat(Math.hypot(re, im)).isCloseTo(size, within(1e-12));
    assertThat(DoubleStream.of(matrix).map(x -> x * x).sum()).isCloseTo(size, within(1e-12));
  }

  private static double[] multiply(double[] a, double[] b, int size) {
    double[] c = new double[a.length];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < size; k++) {
          int x = 2 * (i * size + k);
          int y = 2 * (k * size + j);
          c[2 * (i * size + j)] += a[x] * b[y] - a[x + 1] * b[y + 1];
          c[2 * (i * size + j) + 1] += a[x] * b[y + 1] + a[x + 1] * b[y];
        }
      }
    }
    return c;
  }

  @Test
  void matricesFollowQiskitsConventions() {
    assertThat(Gate.RY.matrix(Math.PI / 2))
        .containsExactly(new double[] {R, 0, -R, 0, R, 0, R, 0}, within(1e-15));
    assertThat(Gate.RZ.matrix(Math.PI / 2))
        .containsExactly(new double[] {R, -R, 0, 0, 0, 0, R, R}, within(1e-15));
    // The first row of ECR is (0, 1, 0, i) / sqrt(2), and CX sends |01> to |11>.
    assertThat(Arrays.copyOf(Gate.ECR.matrix(), 8))
        .containsExactly(new double[] {0, 0, R, 0, 0, 0, 0, R}, within(1e-15));
    assertThat(Gate.CX.matrix()[2 * (3 * 4 + 1)]).isEqualTo(1);
  }

  @Test
  void malformedCircuitsAreRefusedWithTheCause() {
    assertThatThrownBy(() -> Circuit.builder(2).add(Gate.H, 2).build())
        .hasMessageContaining("uses qubit 2");
    assertThatThrownBy(() -> Circuit.builder(2).add(Gate.CX, 1, 1))
        .hasMessageContaining("qubit 1 twice");
    assertThatThrownBy(() -> Circuit.builder(2).add(Gate.RX, 0)).hasMessageContaining("1 angle(s)");
    assertThatThrownBy(() -> Angle.constant(Double.NaN)).hasMessageContaining("finite");
  }
}
