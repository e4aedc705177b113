package org.qorral.pce.problem;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qorral.pce.Loss;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Problem;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;
import org.qorral.pce.internal.Annealing;
import org.qorral.pce.internal.Keeper;

/** What a smooth form shares with its original. */
abstract class SmoothForm implements Problem, Annealing.Source {
  /** The most conflicts that a repair tries to settle the other way. */
  private static final int MOST_CONFLICTS = 4;

  private final Problem original;
  private final List<Double> penalties;

  SmoothForm(Problem original, List<Double> penalties) {
    this.original = original;
    this.penalties = penalties;
  }

  @Override
  public String kind() {
    return original.kind();
  }

  @Override
  public int size() {
    return original.size();
  }

  @Override
  public int variables() {
    return original.variables();
  }

  @Override
  public Sense sense() {
    return original.sense();
  }

  /** Annealing does the regulariser's work. */
  @Override
  public LossSettings defaultLossSettings(int k, int qubits) {
    return new LossSettings(annealing().finalAlpha() * Math.pow(2, qubits / 2.0), 0, penalties);
  }

  @Override
  public final Loss loss(List<Double> given) {
    Checks.penalties(
        given,
        penalties.size(),
        "with --preset best this problem takes "
            + penalties.size()
            + " penalties, not "
            + given.size()
            + "; leave them out");
    return smoothLoss(given);
  }

  abstract Loss smoothLoss(List<Double> given);

  @Override
  public Solution score(List<Integer> values) {
    return original.score(values);
  }

  @Override
  public Solution decode(boolean[] bits) {
    return original.decode(bits);
  }

  @Override
  public boolean[] encode(List<Integer> values) {
    return original.encode(values);
  }

  /**
   * The best of several repairs, each followed by {@code improve}: the greedy one, and one for each
   * of the surest variables that it had to refuse, with that variable granted first.
   *
   * @param repair returns the variables that it grants
   */
  final Solution exploreConflicts(
      double[] activations, Function<double[], int[]> repair, Function<int[], Solution> improve) {
    Checks.activations(activations, variables());
    int[] greedy = repair.apply(activations);
    Set<Integer> granted = IntStream.of(greedy).boxed().collect(Collectors.toSet());
    Solution best = improve.apply(greedy);
    for (int refused :
        IntStream.of(GreedyRepair.surestFirst(activations))
            .filter(v -> activations[v] >= 0 && !granted.contains(v))
            .limit(MOST_CONFLICTS)
            .toArray()) {
      double[] favoured = activations.clone();
      favoured[refused] = Double.POSITIVE_INFINITY;
      best = Keeper.better(this, improve.apply(repair.apply(favoured)), Optional.of(best));
    }
    return best;
  }
}
