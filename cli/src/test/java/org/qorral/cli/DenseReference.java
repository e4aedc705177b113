package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * PCE's correlators from their definition, with no code of the product: a circuit is a product of
 * exponentials of Pauli strings, and a correlator is an inner product, one string at a time.
 */
final class DenseReference {
  private final int qubits;
  private double[] re;
  private double[] im;

  DenseReference(int qubits, int layers, boolean ring, double[] angles) {
    this.qubits = qubits;
    re = new double[1 << qubits];
    im = new double[1 << qubits];
    re[0] = 1;
    int next = 0;
    for (int layer = 0; layer < layers; layer++) {
      char axis = ring ? "ZXY".charAt(layer % 3) : "XYZ".charAt(layer / 2 % 3);
      List<List<Integer>> pairs = new ArrayList<>();
      int shift = ring ? (int) Math.ceil(layer / 2.0) - 1 : layer / 2 % 2;
      for (int j = 0; j < (ring ? qubits : qubits - shift) / 2; j++) {
        pairs.add(List.of((shift + 2 * j) % qubits, (shift + 2 * j + 1) % qubits));
      }
      Stream<Integer> singles =
          ring && layer > 0
              ? pairs.stream().flatMap(List::stream).sorted()
              : IntStream.range(0, qubits).boxed();
      for (List<Integer> operands : layer % 2 == 1 ? pairs : singles.map(List::of).toList()) {
        rotate(axis, operands, angles[next++]);
      }
    }
    assertThat(next).isEqualTo(angles.length);
  }

  private double[][] pauliTimesState(char axis, List<Integer> operands) {
    double[][] state = {re, im};
    for (int qubit : operands) {
      double[][] next = new double[2][re.length];
      for (int i = 0; i < re.length; i++) {
        int sign = (i >> qubit & 1) == 0 ? 1 : -1;
        int to = axis == 'Z' ? i : i ^ (1 << qubit);
        next[0][to] = axis == 'X' ? state[0][i] : sign * (axis == 'Y' ? -state[1][i] : state[0][i]);
        next[1][to] = axis == 'X' ? state[1][i] : sign * (axis == 'Y' ? state[0][i] : state[1][i]);
      }
      state = next;
    }
    return state;
  }

  private void rotate(char axis, List<Integer> operands, double angle) {
    double[][] moved = pauliTimesState(axis, operands);
    double cos = Math.cos(angle / 2);
    double sin = Math.sin(angle / 2);
    re = IntStream.range(0, re.length).mapToDouble(i -> cos * re[i] + sin * moved[1][i]).toArray();
    im = IntStream.range(0, im.length).mapToDouble(i -> cos * im[i] - sin * moved[0][i]).toArray();
  }

  double[] correlators(int variables, int k) {
    List<List<Integer>> subsets = subsets(0, k);
    int third = variables / 3;
    double[] values = new double[variables];
    for (int v = 0; v < variables; v++) {
      int block = Math.min(2, v / third);
      double[][] moved = pauliTimesState("XYZ".charAt(block), subsets.get(v - block * third));
      values[v] =
          IntStream.range(0, re.length)
              .mapToDouble(i -> re[i] * moved[0][i] + im[i] * moved[1][i])
              .sum();
    }
    return values;
  }

  private List<List<Integer>> subsets(int from, int size) {
    if (size == 0) {
      return List.of(List.of());
    }
    return IntStream.range(from, qubits)
        .boxed()
        .flatMap(
            first ->
                subsets(first + 1, size - 1).stream()
                    .map(rest -> Stream.concat(Stream.of(first), rest.stream()).toList()))
        .toList();
  }
}
