package org.qorral.pce;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qorral.pce.internal.Incumbent;
import org.qorral.pce.internal.ShapedLoss;

/**
 * The three results that are always kept apart.
 *
 * @param raw the signs of the correlators alone, with no repair
 * @param refined after repair and local search
 * @param control the same repair and local search from a random point, without the circuit
 */
public record Outcome(Solution raw, Solution refined, Solution control) {

  public static Outcome decode(Problem problem, List<Double> correlators, long seed) {
    double[] activations = correlators.stream().mapToDouble(ShapedLoss::snap).toArray();
    return new Outcome(
        problem.decode(Incumbent.signs(activations)),
        problem.refine(activations),
        Incumbent.randomStart(problem, seed, 0));
  }

  /**
   * The best that repair and local search reach from {@code starts} random points, with no circuit.
   */
  public static Solution classical(Problem problem, int starts, long seed) {
    return IntStream.range(0, starts)
        .mapToObj(start -> Incumbent.randomStart(problem, seed, start))
        .reduce((best, next) -> Incumbent.better(problem, next, Optional.of(best)))
        .orElseThrow();
  }
}
