package org.qorral.coordinator;

import java.util.List;
import java.util.stream.DoubleStream;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;

/**
 * One kind of result over several runs. The objective's figures cover the feasible runs, and are
 * NaN where there are too few.
 *
 * @param deviation the sample standard deviation
 */
public record Statistics(double best, double mean, double deviation, double feasibilityRate) {
  static Statistics of(List<Solution> solutions, Sense sense) {
    double[] objectives =
        solutions.stream()
            .filter(Solution.Feasible.class::isInstance)
            .mapToDouble(s -> ((Solution.Feasible) s).objective())
            .toArray();
    double mean = DoubleStream.of(objectives).average().orElse(Double.NaN);
    double squares = DoubleStream.of(objectives).map(x -> (x - mean) * (x - mean)).sum();
    return new Statistics(
        DoubleStream.of(objectives)
            .reduce((a, b) -> sense.prefers(b, a) ? b : a)
            .orElse(Double.NaN),
        mean,
        objectives.length < 2 ? Double.NaN : Math.sqrt(squares / (objectives.length - 1)),
        (double) objectives.length / solutions.size());
  }
}
