package org.qorral.pce.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.Loss;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Problem;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;
import org.qorral.pce.problem.internal.Adjacency;
import org.qorral.pce.problem.internal.Checks;
import org.qorral.pce.problem.internal.Decimals;
import org.qorral.pce.problem.internal.SpinGlass;
import org.qorral.pce.problem.internal.maxcut.BitFlipSearch;
import org.qorral.pce.problem.internal.maxcut.MaxCutLoss;

/**
 * Splits a graph's nodes in two so that the edges between the sides weigh most. Variable i is the
 * side of node i. The loss has no penalties.
 */
public final class MaxCut implements Problem {
  /** The most nodes that a graph may have. */
  public static final int MAX_NODES = Checks.MAX_SIZE;

  /** An undirected edge between two different nodes, numbered from 0. Its weight has any sign. */
  public record Edge(int u, int v, double weight) {
    public Edge {
      if (u < 0 || v < 0 || u == v) {
        throw new InvalidInputException(
            "an edge joins two different nodes from 0 up, not " + u + " and " + v);
      }
      if (!(Math.abs(weight) <= Checks.MAX_MAGNITUDE)) {
        throw new InvalidInputException("a weight must be from -1e100 to 1e100, not " + weight);
      }
    }
  }

  private final int nodes;
  private final List<Edge> edges;
  private final Adjacency adjacency;

  private MaxCut(int nodes, List<Edge> edges) {
    this.nodes = nodes;
    this.edges = edges;
    this.adjacency = Adjacency.full(nodes, edges);
  }

  /**
   * A graph on nodes 0 to {@code nodes - 1}. The weights of a repeated pair add up.
   *
   * @throws InvalidInputException if there is no edge, or an edge names a node beyond the last
   */
  public static MaxCut of(int nodes, List<Edge> edges) {
    Checks.count("nodes", nodes, 2, MAX_NODES);
    if (edges.isEmpty()) {
      throw new InvalidInputException("the graph has no edges; there is nothing to cut");
    }
    List<Edge> sorted = new ArrayList<>(edges.size());
    for (Edge edge : edges) {
      Edge upward = edge.u() < edge.v() ? edge : new Edge(edge.v(), edge.u(), edge.weight());
      if (upward.v() >= nodes) {
        throw new InvalidInputException(
            "an edge names node " + upward.v() + ", outside 0 to " + (nodes - 1));
      }
      sorted.add(upward);
    }
    sorted.sort(Comparator.comparingInt(Edge::u).thenComparingInt(Edge::v));
    return new MaxCut(nodes, mergeRepeats(sorted));
  }

  private static List<Edge> mergeRepeats(List<Edge> sorted) {
    List<Edge> merged = new ArrayList<>();
    for (Edge edge : sorted) {
      int last = merged.size() - 1;
      if (last >= 0 && merged.get(last).u() == edge.u() && merged.get(last).v() == edge.v()) {
        BigDecimal sum = Decimals.of(merged.get(last).weight()).add(Decimals.of(edge.weight()));
        merged.set(last, new Edge(edge.u(), edge.v(), sum.doubleValue()));
      } else {
        merged.add(edge);
      }
    }
    return List.copyOf(merged);
  }

  /** One edge per joined pair, with {@code u < v}, sorted by u and then v. */
  public List<Edge> edges() {
    return edges;
  }

  @Override
  public String kind() {
    return "maxcut";
  }

  @Override
  public int size() {
    return nodes;
  }

  @Override
  public int variables() {
    return nodes;
  }

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public LossSettings defaultLossSettings(int k, int qubits) {
    return new LossSettings(1.5 * qubits, 0.5, List.of());
  }

  @Override
  public Loss loss(List<Double> penalties) {
    if (!penalties.isEmpty()) {
      throw new InvalidInputException(
          "MaxCut has no constraints and so takes no penalties; leave out `penalties`");
    }
    return new MaxCutLoss(nodes, edges);
  }

  @Override
  public Solution score(List<Integer> values) {
    Checks.candidate(values, nodes, "node", 0, 1);
    return decode(encode(values));
  }

  @Override
  public Solution decode(boolean[] bits) {
    Checks.onePerVariable(bits.length, nodes);
    // Numbers, as a branch on each edge would be mispredicted half the time.
    int[] sides = new int[nodes];
    Arrays.setAll(sides, node -> bits[node] ? 1 : 0);
    Decimals.Sum cut = new Decimals.Sum();
    for (int u = 0; u < nodes; u++) {
      // The neighbours are in rising order, and each edge counts at its upper end.
      for (int e = adjacency.start[u];
          e < adjacency.start[u + 1] && adjacency.neighbours[e] < u;
          e++) {
        cut.add(sides[u] ^ sides[adjacency.neighbours[e]], adjacency.weights[e]);
      }
    }
    return new Solution.Feasible(Arrays.stream(sides).boxed().toList(), cut.value());
  }

  @Override
  public Solution refine(double[] activations) {
    Checks.activations(activations, nodes);
    boolean[] sides = SpinGlass.signs(activations);
    BitFlipSearch.improve(adjacency, sides);
    return decode(sides);
  }
}
