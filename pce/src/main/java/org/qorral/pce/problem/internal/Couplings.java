package org.qorral.pce.problem.internal;

/**
 * Multiplies spins by a graph's matrix of weights. A dense graph is kept as whole rows, whose loop
 * the JVM vectorises. Either way a node's terms are added in the order of its list, so the bits are
 * the same.
 */
public final class Couplings {
  /** An entry of a list takes about as long as this many of a whole row. */
  private static final int ROW_ADVANTAGE = 4;

  private final Adjacency graph;

  /** Empty for a sparse graph. */
  private final double[][] rows;

  /** The graph lists each edge under both of its ends. */
  public Couplings(Adjacency graph) {
    this.graph = graph;
    int nodes = graph.nodes();
    boolean dense = (long) nodes * nodes <= (long) ROW_ADVANTAGE * graph.weights.length;
    rows = new double[dense && isAscending(graph) ? nodes : 0][nodes];
    for (int u = 0; u < rows.length; u++) {
      for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
        rows[u][graph.neighbours[e]] = graph.weights[e];
      }
    }
  }

  private static boolean isAscending(Adjacency graph) {
    for (int u = 0; u < graph.nodes(); u++) {
      for (int e = graph.start[u] + 1; e < graph.start[u + 1]; e++) {
        if (graph.neighbours[e - 1] >= graph.neighbours[e]) {
          return false;
        }
      }
    }
    return true;
  }

  /** For each node, the sum of its neighbours' spins times their weights. */
  public double[] fields(double[] spins) {
    double[] fields = new double[graph.nodes()];
    if (rows.length == 0) {
      for (int u = 0; u < fields.length; u++) {
        double sum = 0;
        for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
          sum += graph.weights[e] * spins[graph.neighbours[e]];
        }
        fields[u] = sum;
      }
      return fields;
    }
    int v = 0;
    for (; v + 4 <= rows.length; v += 4) {
      addFourRows(fields, spins, v);
    }
    for (; v < rows.length; v++) {
      Lanes.addScaled(fields, spins[v], rows[v]);
    }
    return fields;
  }

  private void addFourRows(double[] fields, double[] spins, int first) {
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
    double za = spins[first];
    double zb = spins[first + 1];
    double zc = spins[first + 2];
    double zd = spins[first + 3];
    for (int u = 0; u < fields.length; u++) {
      fields[u] = fields[u] + za * a[u] + zb * b[u] + zc * c[u] + zd * d[u];
    }
  }
}
