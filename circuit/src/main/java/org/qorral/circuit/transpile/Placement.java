package org.qorral.circuit.transpile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where on a device a routed circuit errs least: branch and bound over its embeddings. */
final class Placement {
  /**
   * The search's budget. A heavy-hex device needs a small part of it, and a denser one gets the
   * best placement found within it.
   */
  private static final int MAX_VISITS = 300_000;

  /** The device's qubit for each node of the route, or -1 for one that it never uses. */
  record Found(List<Integer> qubits, double cost) {}

  private final UsableDevice usable;
  private final Graph pattern;
  private final int[][] ecrs;
  private final double[][] costOn;
  private final int[][] neighbours;
  private final double[][] ecrCosts;
  private final List<Integer> order = new ArrayList<>();
  private final double[] leastToCome;
  private final int[] qubitOf;
  private final boolean[] taken;
  private Optional<Found> best = Optional.empty();
  private double bestCost = Double.POSITIVE_INFINITY;
  private int visits;

  private Placement(UsableDevice usable, int nodes, Router.Route route) {
    this.usable = usable;
    Graph device = usable.graph();
    pattern = new Graph(nodes);
    ecrs = new int[nodes][nodes];
    for (Router.Move step : route.steps()) {
      int a = step.nodes().a();
      int b = step.nodes().b();
      pattern.connect(a, b);
      ecrs[a][b] += step.swaps() ? Router.SWAP_ECRS : 2;
      ecrs[b][a] = ecrs[a][b];
    }
    neighbours = new int[device.size()][];
    ecrCosts = new double[device.size()][];
    for (int qubit = 0; qubit < device.size(); qubit++) {
      int from = qubit;
      List<Map.Entry<Integer, Double>> cheapestFirst =
          device.neighbours(qubit).stream()
              .map(to -> Map.entry(to, usable.ecrCost(from, to)))
              .sorted(Map.Entry.comparingByValue())
              .toList();
      neighbours[qubit] = cheapestFirst.stream().mapToInt(Map.Entry::getKey).toArray();
      ecrCosts[qubit] = cheapestFirst.stream().mapToDouble(Map.Entry::getValue).toArray();
    }
    costOn = new double[nodes][device.size()];
    for (int node : route.end()) {
      usable
          .qubits()
          .forEach(q -> costOn[node][q] = usable.readoutCost(q) + 2 * usable.pulseCost(q));
    }
    IntStream.range(0, nodes)
        .filter(node -> !pattern.neighbours(node).isEmpty())
        .forEach(this::enqueue);
    route.end().forEach(this::enqueue);
    leastToCome = lowerBounds();
    qubitOf = new int[nodes];
    Arrays.fill(qubitOf, -1);
    taken = new boolean[device.size()];
  }

  /** Empty if the route's edges fit nowhere. */
  static Optional<Found> of(UsableDevice usable, int nodes, Router.Route route) {
    Placement search = new Placement(usable, nodes, route);
    search.place(0, 0);
    return search.best;
  }

  /** Depth first, so that each node but the first of its component follows a neighbour. */
  private void enqueue(int node) {
    if (!order.contains(node)) {
      order.add(node);
      pattern.neighbours(node).forEach(this::enqueue);
    }
  }

  private double[] lowerBounds() {
    double cheapestEcr = Stream.of(ecrCosts).flatMapToDouble(DoubleStream::of).min().orElse(0);
    double[] bounds = new double[order.size() + 1];
    for (int depth = order.size() - 1; depth >= 0; depth--) {
      int node = order.get(depth);
      int gates = order.subList(0, depth).stream().mapToInt(earlier -> ecrs[node][earlier]).sum();
      bounds[depth] =
          bounds[depth + 1]
              + gates * cheapestEcr
              + usable.qubits().stream().mapToDouble(q -> costOn[node][q]).min().orElse(0);
    }
    return bounds;
  }

  private void place(int depth, double cost) {
    if (cost + leastToCome[depth] >= bestCost || visits++ > MAX_VISITS) {
      return;
    }
    if (depth == order.size()) {
      bestCost = cost;
      best = Optional.of(new Found(IntStream.of(qubitOf).boxed().toList(), cost));
      return;
    }
    int node = order.get(depth);
    for (int qubit : candidates(node)) {
      if (!taken[qubit] && neighbours[qubit].length >= pattern.neighbours(node).size()) {
        qubitOf[node] = qubit;
        taken[qubit] = true;
        place(depth + 1, cost + costOf(node, qubit));
        taken[qubit] = false;
        qubitOf[node] = -1;
      }
    }
  }

  private int[] candidates(int node) {
    for (int other : pattern.neighbours(node)) {
      if (qubitOf[other] >= 0) {
        return neighbours[qubitOf[other]];
      }
    }
    visits += usable.qubits().size();
    return usable.qubits().stream()
        .sorted(Comparator.comparingDouble(q -> costOn[node][q]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Infinite if a neighbour that is already placed is not adjacent to this qubit. */
  private double costOf(int node, int qubit) {
    double cost = costOn[node][qubit];
    for (int other : pattern.neighbours(node)) {
      if (qubitOf[other] >= 0) {
        double each = Double.POSITIVE_INFINITY;
        for (int i = 0; i < neighbours[qubit].length; i++) {
          each = neighbours[qubit][i] == qubitOf[other] ? ecrCosts[qubit][i] : each;
        }
        cost += ecrs[node][other] * each;
      }
    }
    return cost;
  }
}
