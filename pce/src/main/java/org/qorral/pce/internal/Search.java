package org.qorral.pce.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.qorral.pce.optimize.DifferentialEvolution;
import org.qorral.pce.optimize.Optimizer;

/**
 * An optimiser at work. A step that throws leaves the search as it was, and a search restored from
 * {@link #save} takes the very steps that the original would have.
 */
public interface Search {
  /** Why the search is over, or empty while there is a step to take. */
  Optional<String> finished();

  void step();

  /** The name of the stage that took the last step, such as {@code de} or {@code polish}. */
  String phase();

  /** The steps taken in that stage. */
  int steps();

  /** The most steps that the stage will take. */
  int maxSteps();

  double[] best();

  double bestLoss();

  void save(DataOutputStream out) throws IOException;

  void restore(DataInputStream in) throws IOException;

  static Search of(Optimizer optimizer, Objective objective, long seed) {
    DifferentialEvolution settings = (DifferentialEvolution) optimizer;
    Search evolution = new Evolution(settings, objective, seed);
    return settings.polish() && objective.isExact()
        ? new Polished(evolution, objective)
        : evolution;
  }
}
