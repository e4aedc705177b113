package org.qorral.study.internal;

import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.io.Digests;
import org.qorral.pce.Problem;
import org.qorral.pce.problem.BinPacking;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.problem.Qubo;
import org.qorral.pce.problem.Tsp;

/** Names a problem by its content, whatever its file's name, format or order of lines. */
final class Fingerprints {
  private Fingerprints() {}

  static String of(Problem problem) {
    String content =
        problem.kind() + " " + problem.sense() + " " + problem.size() + " " + content(problem);
    return Digests.sha256(content.getBytes(StandardCharsets.UTF_8)).substring(0, 16);
  }

  private static String content(Problem problem) {
    if (problem instanceof BinPacking packing) {
      return Stream.concat(Stream.of(packing.capacity()), packing.sizes().stream().sorted())
          .map(size -> size.stripTrailingZeros().toPlainString())
          .toList()
          .toString();
    }
    long sum = 0;
    if (problem instanceof Tsp tsp) {
      for (int at = 0; at < tsp.size() * tsp.size(); at++) {
        int from = at / tsp.size();
        int to = at % tsp.size();
        sum += from == to ? 0 : term(from, to, tsp.distance(from, to));
      }
    } else if (problem instanceof MaxCut graph) {
      sum =
          graph.edges().stream()
              .mapToLong(
                  edge ->
                      term(
                          Math.min(edge.u(), edge.v()),
                          Math.max(edge.u(), edge.v()),
                          edge.weight()))
              .sum();
    } else {
      sum =
          ((Qubo) problem)
              .terms().stream()
                  .mapToLong(term -> term(term.i(), term.j(), term.coefficient()))
                  .sum();
    }
    return String.valueOf(sum);
  }

  /** A sum of these does not depend on their order. */
  private static long term(int i, int j, double value) {
    return RandomStreams.hash(i, j, Double.doubleToLongBits(value));
  }
}
