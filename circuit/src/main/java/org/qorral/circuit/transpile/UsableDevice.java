package org.qorral.circuit.transpile;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Gate;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.Edge;

/** The part of a device that a layout may use, with the cost of each use: -log of its fidelity. */
final class UsableDevice {
  private final Device device;
  private final Graph graph;
  private final List<Integer> qubits;
  private final double[] pulseCosts;

  UsableDevice(Device device, IntPredicate allowsQubit, Predicate<Edge> allowsEdge) {
    this.device = device;
    qubits =
        IntStream.range(0, device.qubits().size())
            .filter(device::isCalibrated)
            .filter(allowsQubit)
            .boxed()
            .toList();
    graph = new Graph(device.qubits().size());
    pulseCosts = new double[device.qubits().size()];
    qubits.forEach(q -> pulseCosts[q] = cost(device.infidelity(Gate.SX, List.of(q))));
    Set<Integer> allowed = Set.copyOf(qubits);
    for (Edge edge : device.edges()) {
      if (allowsEdge.test(edge)
          && allowed.contains(edge.control())
          && allowed.contains(edge.target())) {
        graph.connect(edge.control(), edge.target());
      }
    }
  }

  /** The coupling graph over all the device's qubits. Those that are not allowed have no edges. */
  Graph graph() {
    return graph;
  }

  List<Integer> qubits() {
    return qubits;
  }

  /** The better direction, where a device has both. */
  static Edge edgeBetween(Device device, int a, int b) {
    return Stream.concat(
            device.edge(Math.min(a, b), Math.max(a, b)).stream(),
            device.edge(Math.max(a, b), Math.min(a, b)).stream())
        .min(Comparator.comparingDouble(edge -> edge.ecr().error()))
        .orElseThrow();
  }

  /** The cost of an ECR, including the one or two pulses that each operand gets around it. */
  double ecrCost(int a, int b) {
    Edge edge = edgeBetween(device, a, b);
    return cost(device.infidelity(Gate.ECR, List.of(edge.control(), edge.target())))
        + 1.5 * (pulseCost(a) + pulseCost(b));
  }

  double pulseCost(int qubit) {
    return pulseCosts[qubit];
  }

  double readoutCost(int qubit) {
    return cost(device.readout(qubit).error());
  }

  /** Never zero, so that fewer gates win on a device without errors too. */
  private static double cost(double error) {
    return 1e-9 - Math.log1p(-Math.min(error, 0.99));
  }
}
