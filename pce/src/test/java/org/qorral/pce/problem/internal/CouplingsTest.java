package org.qorral.pce.problem.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.qorral.pce.problem.MaxCut.Edge;

class CouplingsTest {
  @Property(tries = 100, seed = "1")
  void hasTheBitsOfAddingEdgeByEdge(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int nodes,
      @ForAll @DoubleRange(min = 0, max = 1) double density,
      @ForAll boolean shuffled) {
    Random random = new Random(seed);
    List<Edge> edges = new ArrayList<>();
    for (int u = 0; u < nodes; u++) {
      for (int v = u + 1; v < nodes; v++) {
        if (random.nextDouble() < density) {
          edges.add(new Edge(u, v, random.nextGaussian()));
        }
      }
    }
    if (shuffled) {
      Collections.shuffle(edges, random);
    }
    double[] spins = random.doubles(nodes, -1, 1).toArray();
    double[] expected = new double[nodes];
    for (Edge edge : edges) {
      expected[edge.u()] += edge.weight() * spins[edge.v()];
      expected[edge.v()] += edge.weight() * spins[edge.u()];
    }
    assertThat(new Couplings(Adjacency.full(nodes, edges)).fields(spins)).containsExactly(expected);
  }
}
