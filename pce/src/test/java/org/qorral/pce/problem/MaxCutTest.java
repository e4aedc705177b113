package org.qorral.pce.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qorral.pce.problem.Samples.objective;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Solution;
import org.qorral.pce.problem.MaxCut.Edge;

class MaxCutTest {
  private static final int NODES = 14;

  /** Signed weights in tenths, with repeated pairs. */
  private static List<Edge> randomEdges(Random random) {
    List<Edge> edges = new ArrayList<>();
    for (int count = 1 + random.nextInt(120); count > 0; count--) {
      int u = random.nextInt(NODES);
      int v = (u + 1 + random.nextInt(NODES - 1)) % NODES;
      edges.add(new Edge(u, v, (random.nextInt(60) - 20) / 10.0));
    }
    return edges;
  }

  private static double cut(List<Edge> edges, List<Integer> sides) {
    long tenths =
        edges.stream()
            .filter(e -> !sides.get(e.u()).equals(sides.get(e.v())))
            .mapToLong(e -> Math.round(10 * e.weight()))
            .sum();
    return (double) tenths / 10;
  }

  @Property(tries = 40, seed = "1")
  void lossIsTheWeightedSumOfProducts(@ForAll long seed) {
    Random random = new Random(seed);
    List<Edge> edges = randomEdges(random);
    Samples.assertLoss(
        MaxCut.of(NODES, edges).loss(List.of()),
        NODES,
        random,
        z -> edges.stream().mapToDouble(e -> e.weight() * z[e.u()] * z[e.v()]).sum());
  }

  @Property(tries = 100, seed = "2")
  void refiningReachesALocalOptimumNoWorseThanTheSigns(@ForAll long seed) {
    Random random = new Random(seed);
    List<Edge> edges = randomEdges(random);
    MaxCut graph = MaxCut.of(NODES, edges);
    boolean[] bits = Samples.bits(random.nextInt(), NODES);
    Solution raw = graph.decode(bits);
    Solution refined = graph.refine(Samples.activations(random, bits));
    assertThat(objective(raw)).isEqualTo(cut(edges, raw.values()));
    assertThat(objective(refined))
        .isEqualTo(cut(edges, refined.values()))
        .isGreaterThanOrEqualTo(objective(raw));
    for (int u = 0; u < NODES; u++) {
      List<Integer> flipped = new ArrayList<>(refined.values());
      flipped.set(u, 1 - flipped.get(u));
      assertThat(cut(edges, flipped)).isLessThanOrEqualTo(objective(refined));
    }
  }

  @Test
  void repeatedPairsMergeAsDecimals() {
    MaxCut graph = MaxCut.of(2, List.of(new Edge(0, 1, 0.1), new Edge(1, 0, 0.2)));
    assertThat(graph.edges()).containsExactly(new Edge(0, 1, 0.3));
  }

  @Test
  void regulariserUsesMagnitudesAndAForest() {
    List<Edge> edges =
        List.of(new Edge(0, 1, -5), new Edge(1, 2, 1), new Edge(0, 2, -2), new Edge(3, 4, 4));
    assertThat(MaxCut.of(6, edges).loss(List.of()).regulariserScale())
        .isEqualTo(12 / 2.0 + 7 / 4.0);
  }

  @Test
  void defaultsFollowTheQubitCount() {
    assertThat(MaxCut.of(2, List.of(new Edge(0, 1, 1))).defaultLossSettings(2, 9))
        .isEqualTo(new LossSettings(13.5, 0.5, List.of()));
  }

  @Test
  void refusesWhatDoesNotFit() {
    MaxCut graph = MaxCut.of(2, List.of(new Edge(0, 1, 1)));
    assertThatThrownBy(() -> graph.score(List.of(0))).hasMessageContaining("needs 2");
    assertThatThrownBy(() -> graph.score(List.of(0, 2))).hasMessageContaining("outside 0 to 1");
    assertThatThrownBy(() -> graph.loss(List.of(1.0))).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> MaxCut.of(2, List.of(new Edge(0, 2, 1))))
        .hasMessageContaining("node 2");
    assertThatThrownBy(() -> new Edge(0, 1, Double.NaN)).hasMessageContaining("NaN");
  }
}
