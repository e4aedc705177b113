package org.qorral.pce.problem.internal;

import java.util.List;
import org.qorral.pce.problem.MaxCut.Edge;

/** A graph in compressed rows: node u owns the entries from start[u] up to start[u + 1]. */
public final class Adjacency {
  public final int[] start;
  public final int[] neighbours;
  public final double[] weights;

  /** Lists each edge under its lower end only. */
  public static Adjacency upper(int nodes, List<Edge> edges) {
    return new Adjacency(nodes, edges, /* bothEnds= */ false);
  }

  /** Lists each edge under both of its ends. */
  public static Adjacency full(int nodes, List<Edge> edges) {
    return new Adjacency(nodes, edges, /* bothEnds= */ true);
  }

  private Adjacency(int nodes, List<Edge> edges, boolean bothEnds) {
    start = new int[nodes + 1];
    for (Edge edge : edges) {
      start[edge.u() + 1]++;
      if (bothEnds) {
        start[edge.v() + 1]++;
      }
    }
    for (int u = 0; u < nodes; u++) {
      start[u + 1] += start[u];
    }
    neighbours = new int[start[nodes]];
    weights = new double[start[nodes]];
    int[] next = start.clone();
    for (Edge edge : edges) {
      put(next[edge.u()]++, edge.v(), edge.weight());
      if (bothEnds) {
        put(next[edge.v()]++, edge.u(), edge.weight());
      }
    }
  }

  private void put(int entry, int neighbour, double weight) {
    neighbours[entry] = neighbour;
    weights[entry] = weight;
  }

  public int nodes() {
    return start.length - 1;
  }
}
