package org.qorral.pce.optimize;

import java.util.List;
import java.util.OptionalDouble;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

/**
 * What steers a search besides its optimiser. Immutable.
 *
 * @deprecated Put the settings of {@link Settings#GUIDANCE} in a {@link RunSpec}.
 */
@Deprecated
public final class Guidance {
  /** How alpha changes during a run. */
  public enum AlphaSchedule {
    FIXED,
    /** Geometrically up to the model's, over each round of Adam or SPSA. */
    RISING,
    /** The optimiser runs again and again, with alpha raised until every spin is beyond 0.9. */
    ITERATIVE
  }

  private static final Guidance NONE =
      new Guidance(AlphaSchedule.FIXED, false, List.of(), OptionalDouble.empty());

  private final AlphaSchedule schedule;
  private final boolean keepBest;
  private final List<Integer> warmStart;
  private final OptionalDouble target;

  private Guidance(
      AlphaSchedule schedule, boolean keepBest, List<Integer> warmStart, OptionalDouble target) {
    this.target = target;
    this.schedule = schedule;
    this.keepBest = keepBest;
    this.warmStart = List.copyOf(warmStart);
  }

  /** As in the paper. */
  public static Guidance none() {
    return NONE;
  }

  public Guidance withSchedule(AlphaSchedule schedule) {
    return new Guidance(schedule, keepBest, warmStart, target);
  }

  /** Reports the best solution met on the way, and not the one with the lowest loss. */
  public Guidance withKeepBest(boolean on) {
    return new Guidance(schedule, on, warmStart, target);
  }

  /**
   * First fits the circuit's signs to this solution. The raw result is then not the circuit's
   * alone.
   */
  public Guidance withWarmStart(List<Integer> solution) {
    return new Guidance(schedule, keepBest, solution, target);
  }

  /** Ends a run once a kept raw result is at least this good, and its round is over. */
  public Guidance withTarget(double objective) {
    if (!Double.isFinite(objective)) {
      throw new InvalidInputException("`stop-at` must be a finite objective, not " + objective);
    }
    return new Guidance(schedule, keepBest, warmStart, OptionalDouble.of(objective));
  }

  public OptionalDouble target() {
    return target;
  }

  public AlphaSchedule schedule() {
    return schedule;
  }

  public boolean keepBest() {
    return keepBest;
  }

  /** Empty for none. */
  public List<Integer> warmStart() {
    return warmStart;
  }
}
