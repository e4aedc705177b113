package org.qorral.pce.optimize;

import java.util.List;

/** What steers a search besides its optimiser. Immutable. */
public final class Guidance {
  /** How alpha changes during a run. */
  public enum AlphaSchedule {
    FIXED,
    /** Geometrically up to the model's, over each round of Adam or SPSA. */
    RISING,
    /** The optimiser runs again and again, with alpha raised until every spin is beyond 0.9. */
    ITERATIVE
  }

  private static final Guidance NONE = new Guidance(AlphaSchedule.FIXED, false, List.of());

  private final AlphaSchedule schedule;
  private final boolean keepBest;
  private final List<Integer> warmStart;

  private Guidance(AlphaSchedule schedule, boolean keepBest, List<Integer> warmStart) {
    this.schedule = schedule;
    this.keepBest = keepBest;
    this.warmStart = List.copyOf(warmStart);
  }

  /** As in the paper. */
  public static Guidance none() {
    return NONE;
  }

  public Guidance withSchedule(AlphaSchedule schedule) {
    return new Guidance(schedule, keepBest, warmStart);
  }

  /** Reports the best solution met on the way, and not the one with the lowest loss. */
  public Guidance withKeepBest(boolean on) {
    return new Guidance(schedule, on, warmStart);
  }

  /**
   * First fits the circuit's signs to this solution. The raw result is then not the circuit's
   * alone.
   */
  public Guidance withWarmStart(List<Integer> solution) {
    return new Guidance(schedule, keepBest, solution);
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
