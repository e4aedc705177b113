package org.qorral.simulator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Operation;

final class RandomCircuits {
  private RandomCircuits() {}

  /** Any gates of the table, with constant, plain and scaled angles. */
  static Circuit general(Random random, int qubits, int gates) {
    Circuit.Builder builder = Circuit.builder(qubits);
    List<Gate> fitting = Stream.of(Gate.values()).filter(gate -> gate.qubits() <= qubits).toList();
    List<Integer> order = new ArrayList<>(IntStream.range(0, qubits).boxed().toList());
    for (int i = 0; i < gates; i++) {
      Gate gate = fitting.get(random.nextInt(fitting.size()));
      Collections.shuffle(order, random);
      List<Angle> angles = new ArrayList<>();
      while (angles.size() < gate.angles()) {
        angles.add(
            random.nextInt(4) == 0
                ? Angle.constant(random.nextDouble(-9, 9))
                : builder.newParameter().times(random.nextDouble(-2, 2)).plus(random.nextInt(2)));
      }
      builder.add(new Operation(gate, order.subList(0, gate.qubits()), angles));
    }
    return builder.build();
  }

  static Batch batch(Random random, Circuit circuit, int size) {
    return Batch.wrap(
        random.doubles((long) size * circuit.parameters(), -7, 7).toArray(),
        size,
        circuit.parameters());
  }

  /** X, Y, Z and one mixed basis, with random strings. */
  static List<Measurement> measurements(Random random, int qubits) {
    long x = random.nextLong(1L << qubits);
    Basis mixed = new Basis(x, random.nextLong(1L << qubits) & ~x);
    return Stream.concat(
            Stream.of(Axis.values()).map(axis -> Basis.of(axis, qubits)), Stream.of(mixed))
        .map(basis -> new Measurement(basis, random.longs(12, 0, 1L << qubits).toArray()))
        .toList();
  }
}
