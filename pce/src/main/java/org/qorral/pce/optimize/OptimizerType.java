package org.qorral.pce.optimize;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;

/**
 * An optimiser: its settings, their defaults, and its search. A line in {@code
 * META-INF/services/org.qorral.pce.optimize.OptimizerType} makes it known to every command.
 */
public interface OptimizerType {
  /** What the resolver must know in order to check a spec. */
  enum Trait {
    /** It follows the loss's gradient, so alpha must be finite. */
    NEEDS_SLOPES,
    /** It cannot work with sampled values. */
    NEEDS_EXACT_VALUES,
    /** It works in rounds and never compares losses of two steps, so alpha may rise meanwhile. */
    WORKS_IN_ROUNDS
  }

  /**
   * The work of a search that nothing ends early.
   *
   * @param batch the evaluations that are under way at once
   * @param storedVectors the parameter vectors that it keeps in memory
   */
  record Budget(double evaluations, double batch, double storedVectors) {
    /** The evaluations that one gradient costs, by the adjoint method or by the parameter shift. */
    public static double perGradient(int parameters, boolean adjoint) {
      return adjoint ? 5 : 2.0 * parameters + 1;
    }
  }

  /** The value of {@link Settings#OPTIMIZER} that chooses it. */
  String name();

  /** Its own settings, besides {@link Settings#STEPS}. They become flags and TOML keys. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  default Set<Trait> traits() {
    return Set.of();
  }

  /** Every setting that its search reads, with its default unless {@code given} has it. */
  RunSpec resolve(RunSpec given, int parameters);

  /** Begins a search with resolved settings, at the point {@code from} if there is one. */
  Search start(RunSpec settings, Objective objective, long seed, Optional<double[]> from);

  Budget budget(RunSpec settings, int parameters, boolean adjoint);

  /** Whether L-BFGS follows the search, where values are exact. */
  default boolean polishes(RunSpec settings) {
    return false;
  }

  /** What results and run folders call {@link Settings#STEPS}. */
  default String stepsName() {
    return "steps";
  }
}
