package org.qorral.pce;

import java.util.List;
import org.qorral.circuit.InvalidInputException;

/**
 * A problem reformulated for gradients. It has its original's solutions and scores, but a smooth,
 * well-scaled loss, and may have other variables and a stronger local search.
 */
public abstract class SmoothForm implements Problem {
  private final Problem original;
  private final List<Double> penalties;

  /** Reformulates {@code original}, with these default weights of the loss's terms. */
  protected SmoothForm(Problem original, List<Double> penalties) {
    this.original = original;
    this.penalties = List.copyOf(penalties);
  }

  public final Problem original() {
    return original;
  }

  /** The schedule that suits this loss. */
  public abstract Annealing annealing();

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

  /** The regulariser is off, because annealing drives the spins apart. */
  @Override
  public LossSettings defaultLossSettings(int k, int qubits) {
    return new LossSettings(annealing().finalAlpha() * Math.pow(2, qubits / 2.0), 0, penalties);
  }

  @Override
  public final Loss loss(List<Double> given) {
    if (given.size() != penalties.size()) {
      throw new InvalidInputException(
          "with `preset` best this problem takes "
              + penalties.size()
              + " penalties, not "
              + given.size()
              + "; leave out `penalties`");
    }
    return smoothLoss(given);
  }

  /** The loss, given as many weights as there are defaults. */
  protected abstract Loss smoothLoss(List<Double> given);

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
}
