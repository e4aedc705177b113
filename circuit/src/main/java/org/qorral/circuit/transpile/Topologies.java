package org.qorral.circuit.transpile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The kinds of region worth routing a circuit on: a line, the device's rings, and compact trees.
 */
final class Topologies {
  /** With more spare qubits than this, a ring saves no gates over a tree. */
  private static final int MAX_SPARE_QUBITS = 2;

  private static final int MAX_TREES = 3;

  private Topologies() {}

  static List<Graph> of(UsableDevice usable, int qubits, boolean spareQubits) {
    Set<Graph> shapes = new LinkedHashSet<>(List.of(Graph.path(qubits)));
    Graph device = usable.graph();
    List<Integer> ring = shortestRing(usable);
    if (!ring.isEmpty() && ring.size() <= qubits + (spareQubits ? MAX_SPARE_QUBITS : 0)) {
      List<Integer> region = grow(device, ring, qubits);
      if (region.size() >= qubits) {
        shapes.add(device.among(region));
      }
    }
    usable.qubits().stream()
        .sorted(Comparator.comparingInt(q -> -device.neighbours(q).size()))
        .map(centre -> grow(device, List.of(centre), qubits))
        .filter(region -> region.size() == qubits)
        .map(device::among)
        .distinct()
        .limit(MAX_TREES)
        .forEach(shapes::add);
    return List.copyOf(shapes);
  }

  /** Breadth first, up to {@code size} qubits. */
  private static List<Integer> grow(Graph device, List<Integer> seed, int size) {
    List<Integer> region = new ArrayList<>(seed);
    for (int i = 0; i < region.size(); i++) {
      for (int next : device.neighbours(region.get(i))) {
        if (region.size() < size && !region.contains(next)) {
          region.add(next);
        }
      }
    }
    return region;
  }

  /** In order around it; empty if the device is a forest. */
  private static List<Integer> shortestRing(UsableDevice usable) {
    Graph device = usable.graph();
    List<Integer> shortest = List.of();
    for (int a : usable.qubits()) {
      for (int b : device.neighbours(a)) {
        List<Integer> ring = a < b ? device.detour(a, b) : List.of();
        shortest =
            !ring.isEmpty() && (shortest.isEmpty() || ring.size() < shortest.size())
                ? ring
                : shortest;
      }
    }
    return shortest;
  }
}
