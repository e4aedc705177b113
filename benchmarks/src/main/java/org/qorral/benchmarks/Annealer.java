package org.qorral.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.pce.Solution;
import org.qorral.pce.problem.MaxCut;

/**
 * The classical yardstick for MaxCut: plain simulated annealing, cooled over a given time on each
 * core.
 */
final class Annealer {
  private Annealer() {}

  static double largestCut(MaxCut graph, double seconds) {
    List<List<MaxCut.Edge>> incident =
        Stream.<List<MaxCut.Edge>>generate(ArrayList::new).limit(graph.size()).toList();
    for (MaxCut.Edge edge : graph.edges()) {
      incident.get(edge.u()).add(edge);
      incident.get(edge.v()).add(new MaxCut.Edge(edge.v(), edge.u(), edge.weight()));
    }
    int[][] neighbours =
        incident.stream()
            .map(edges -> edges.stream().mapToInt(MaxCut.Edge::v).toArray())
            .toArray(int[][]::new);
    double[][] weights =
        incident.stream()
            .map(edges -> edges.stream().mapToDouble(MaxCut.Edge::weight).toArray())
            .toArray(double[][]::new);
    return IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .mapToDouble(
            seed ->
                ((Solution.Feasible)
                        graph.decode(
                            anneal(neighbours, weights, seconds, new SplittableRandom(seed))))
                    .objective())
        .max()
        .orElseThrow();
  }

  private static boolean[] anneal(
      int[][] neighbours, double[][] weights, double seconds, SplittableRandom random) {
    boolean[] sides = new boolean[neighbours.length];
    double[] gains = Stream.of(weights).mapToDouble(own -> DoubleStream.of(own).sum()).toArray();
    double hottest =
        Math.sqrt(
                Stream.of(weights).flatMapToDouble(DoubleStream::of).map(w -> w * w).sum()
                    / sides.length)
            / 2;
    long start = System.nanoTime();
    for (double progress = 0;
        progress < 1;
        progress = 1e-9 * (double) (System.nanoTime() - start) / seconds) {
      double temperature = hottest * Math.pow(0.03, progress);
      for (int u = 0; u < sides.length; u++) {
        if (gains[u] >= 0
            || (gains[u] > -20 * temperature
                && random.nextDouble() < Math.exp(gains[u] / temperature))) {
          sides[u] = !sides[u];
          gains[u] = -gains[u];
          for (int e = 0; e < neighbours[u].length; e++) {
            gains[neighbours[u][e]] +=
                (sides[u] == sides[neighbours[u][e]] ? 2 : -2) * weights[u][e];
          }
        }
      }
    }
    return sides;
  }
}
