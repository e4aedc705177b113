package org.qorral.pce.problem.internal.maxcut;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.qorral.pce.Loss;
import org.qorral.pce.problem.MaxCut.Edge;
import org.qorral.pce.problem.internal.Adjacency;
import org.qorral.pce.problem.internal.Couplings;
import org.qorral.pce.problem.internal.Lanes;

/** The sum of w z_u z_v over the edges, taken node by node as z_u times its neighbours' field. */
public final class MaxCutLoss implements Loss {
  private final Adjacency graph;
  private final Couplings couplings;
  private final double regulariserScale;

  public MaxCutLoss(int nodes, List<Edge> edges) {
    graph = Adjacency.upper(nodes, edges);
    couplings = new Couplings(Adjacency.full(nodes, edges));
    // Poljak and Turzík's lower bound on the cut, on magnitudes so that it is never negative.
    double totalWeight = edges.stream().mapToDouble(MaxCutLoss::magnitude).sum();
    regulariserScale = totalWeight / 2 + minimumSpanningForestWeight(nodes, edges) / 4;
  }

  @Override
  public double[] evaluate(double[][] spins, int members) {
    double[] loss = new double[members];
    double[] field = new double[members];
    for (int u = 0; u < graph.nodes(); u++) {
      int from = graph.start[u];
      int to = graph.start[u + 1];
      if (from < to) {
        Lanes.weightedSum(field, spins, graph.neighbours, graph.weights, from, to);
        Lanes.addProduct(loss, spins[u], field);
      }
    }
    return loss;
  }

  @Override
  public double[] gradient(double[] spins) {
    return couplings.fields(spins);
  }

  @Override
  public double regulariserScale() {
    return regulariserScale;
  }

  private static double magnitude(Edge edge) {
    return Math.abs(edge.weight());
  }

  // Kruskal's algorithm.
  private static double minimumSpanningForestWeight(int nodes, List<Edge> edges) {
    int[] parent = new int[nodes];
    Arrays.setAll(parent, u -> u);
    double weight = 0;
    for (Edge edge :
        edges.stream().sorted(Comparator.comparingDouble(MaxCutLoss::magnitude)).toList()) {
      int a = root(parent, edge.u());
      int b = root(parent, edge.v());
      if (a != b) {
        parent[a] = b;
        weight += magnitude(edge);
      }
    }
    return weight;
  }

  private static int root(int[] parent, int node) {
    int u = node;
    while (parent[u] != u) {
      parent[u] = parent[parent[u]];
      u = parent[u];
    }
    return u;
  }
}
