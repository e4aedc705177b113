package org.qorral.circuit.transpile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A simple undirected graph on nodes 0 to size - 1. */
final class Graph {
  /** Small enough that sums of distances cannot overflow. */
  static final int UNREACHABLE = 1 << 20;

  private final List<List<Integer>> neighbours;

  Graph(int size) {
    neighbours = Stream.<List<Integer>>generate(ArrayList::new).limit(size).toList();
  }

  void connect(int a, int b) {
    if (!joins(a, b)) {
      neighbours.get(a).add(b);
      neighbours.get(b).add(a);
    }
  }

  static Graph path(int size) {
    Graph path = new Graph(size);
    IntStream.range(1, size).forEach(node -> path.connect(node - 1, node));
    return path;
  }

  int size() {
    return neighbours.size();
  }

  boolean joins(int a, int b) {
    return neighbours.get(a).contains(b);
  }

  List<Integer> neighbours(int node) {
    return neighbours.get(node);
  }

  /** The graph among {@code nodes}, which are renumbered in their order. */
  Graph among(List<Integer> nodes) {
    Graph induced = new Graph(nodes.size());
    for (int a = 0; a < nodes.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (joins(nodes.get(a), nodes.get(b))) {
          induced.connect(b, a);
        }
      }
    }
    return induced;
  }

  int[] distancesFrom(int start) {
    int[] distances = new int[size()];
    Arrays.fill(distances, UNREACHABLE);
    distances[start] = 0;
    Deque<Integer> frontier = new ArrayDeque<>(List.of(start));
    while (!frontier.isEmpty()) {
      int node = frontier.removeFirst();
      for (int next : neighbours(node)) {
        if (distances[next] == UNREACHABLE) {
          distances[next] = distances[node] + 1;
          frontier.addLast(next);
        }
      }
    }
    return distances;
  }

  /** The nodes of a shortest path, ends included; empty if there is none. */
  List<Integer> shortestPath(int from, int to) {
    return descend(from, distancesFrom(to));
  }

  /** A shortest path between two neighbours that avoids the edge between them. */
  List<Integer> detour(int from, int to) {
    Graph cut = new Graph(size());
    for (int node = 0; node < size(); node++) {
      cut.neighbours(node).addAll(neighbours(node));
    }
    cut.neighbours(from).remove(Integer.valueOf(to));
    cut.neighbours(to).remove(Integer.valueOf(from));
    return cut.shortestPath(from, to);
  }

  /** The nodes of a connected graph, depth first from one of least degree. */
  List<Integer> walk() {
    Set<Integer> visited = new LinkedHashSet<>();
    visit(
        IntStream.range(0, size())
            .boxed()
            .min(Comparator.comparingInt(node -> neighbours(node).size()))
            .orElseThrow(),
        visited);
    return List.copyOf(visited);
  }

  private void visit(int node, Set<Integer> visited) {
    if (visited.add(node)) {
      // Dead ends are visited first, so that the walk returns to the branch that goes on.
      neighbours(node).stream()
          .sorted(Comparator.comparingInt(next -> neighbours(next).size()))
          .forEachOrdered(next -> visit(next, visited));
    }
  }

  private List<Integer> descend(int from, int[] distances) {
    List<Integer> path = new ArrayList<>();
    if (distances[from] < UNREACHABLE) {
      path.add(from);
      while (distances[path.get(path.size() - 1)] > 0) {
        path.add(
            Collections.min(
                neighbours(path.get(path.size() - 1)),
                Comparator.comparingInt(node -> distances[node])));
      }
    }
    return path;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Graph graph && neighbours.equals(graph.neighbours);
  }

  @Override
  public int hashCode() {
    return neighbours.hashCode();
  }
}
