package org.qorral.pce.problem.internal;

import java.util.Comparator;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;

/**
 * Builds a feasible assignment by granting variables from the largest activation down, each unless
 * it breaks a constraint. Feasible signs come back unchanged, since their set bits go first.
 */
public final class GreedyRepair {
  /** The most refused variables that a repair tries to grant first. */
  private static final int MOST_CONFLICTS = 4;

  private GreedyRepair() {}

  /**
   * The best of several repairs, each followed by {@code improve}: the greedy one, and one for each
   * of the surest variables that it had to refuse, with that variable granted first.
   *
   * @param repair returns the variables that it grants
   */
  public static Solution.Feasible bestOfSeveral(
      Problem problem,
      double[] activations,
      Function<double[], int[]> repair,
      Function<int[], Solution.Feasible> improve) {
    Checks.activations(activations, problem.variables());
    int[] greedy = repair.apply(activations);
    Set<Integer> granted = IntStream.of(greedy).boxed().collect(Collectors.toSet());
    Solution.Feasible best = improve.apply(greedy);
    for (int refused :
        IntStream.of(surestFirst(activations))
            .filter(v -> activations[v] >= 0 && !granted.contains(v))
            .limit(MOST_CONFLICTS)
            .toArray()) {
      double[] favoured = activations.clone();
      favoured[refused] = Double.POSITIVE_INFINITY;
      Solution.Feasible other = improve.apply(repair.apply(favoured));
      best = problem.sense().prefers(other.objective(), best.objective()) ? other : best;
    }
    return best;
  }

  // The sort is stable, so ties go to the lower variable.
  public static int[] surestFirst(double[] activations) {
    return IntStream.range(0, activations.length)
        .boxed()
        .sorted(Comparator.<Integer>comparingDouble(variable -> activations[variable]).reversed())
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
