package org.qorral.pce.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.optimize.Descent;
import org.qorral.pce.optimize.DifferentialEvolution;
import org.qorral.pce.optimize.IlShade;
import org.qorral.pce.optimize.Lbfgs;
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

  /** One optimiser alone, from {@code start} if that is given. */
  static Search of(Optimizer optimizer, Objective objective, long seed, Optional<double[]> start) {
    if (optimizer instanceof Descent descent) {
      return new Descending(descent, objective, seed, descent.isSpsa() ? "spsa" : "adam", start, 1);
    }
    if (optimizer instanceof Lbfgs lbfgs) {
      return BoxLbfgs.unbounded(
          objective,
          start.orElseGet(
              () ->
                  RandomStreams.of(seed).doubles(objective.dimension(), 0, 2 * Math.PI).toArray()),
          lbfgs.steps());
    }
    return optimizer instanceof IlShade shade
        ? new Shade(shade, objective, seed, start)
        : new Evolution((DifferentialEvolution) optimizer, objective, seed, start);
  }
}
