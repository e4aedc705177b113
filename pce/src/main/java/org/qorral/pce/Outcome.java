package org.qorral.pce;

import java.util.List;
import org.qorral.circuit.internal.RandomStreams;

/**
 * The three results that are always kept apart.
 *
 * @param raw the signs of the correlators alone, with no repair
 * @param refined after repair and local search
 * @param control the same repair and local search from a random point, without the circuit
 */
public record Outcome(Solution raw, Solution refined, Solution control) {
  private static final long CONTROL_STREAM = 0xC047;

  public static Outcome decode(Problem problem, List<Double> correlators, long seed) {
    double[] activations = correlators.stream().mapToDouble(Spins::snap).toArray();
    double[] random =
        RandomStreams.of(seed, CONTROL_STREAM).doubles(activations.length, -1, 1).toArray();
    boolean[] bits = new boolean[activations.length];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = activations[i] >= 0;
    }
    return new Outcome(problem.decode(bits), problem.refine(activations), problem.refine(random));
  }
}
