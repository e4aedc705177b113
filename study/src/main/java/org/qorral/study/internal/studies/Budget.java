package org.qorral.study.internal.studies;

import org.qorral.pce.optimize.Descent;
import org.qorral.pce.optimize.DifferentialEvolution;
import org.qorral.pce.optimize.IlShade;
import org.qorral.pce.optimize.Lbfgs;
import org.qorral.pce.optimize.Optimizer;
import org.qorral.study.internal.Trial;

/**
 * The evaluations that an optimiser makes if nothing ends it early.
 *
 * @param batch how many it has under way at once
 */
record Budget(double evaluations, double batch) {
  private static final int PER_ADJOINT = 5;

  static Budget of(Trial trial) {
    Optimizer optimizer = trial.settings().optimizer();
    double parameters = trial.model().circuit().parameters();
    boolean adjoint = trial.settings().execution().shotCount() == 0 && trial.noise().isEmpty();
    double gradient = adjoint ? PER_ADJOINT : 2 * parameters + 1;
    if (optimizer instanceof DifferentialEvolution evolution) {
      double population = Math.max(5, evolution.popsize() * parameters);
      return new Budget(population * (evolution.generations() + 1), population);
    }
    if (optimizer instanceof Descent descent) {
      double step = descent.restarts() * (descent.isSpsa() ? 2 : gradient);
      return new Budget(
          step * descent.steps() * descent.rounds(),
          adjoint && !descent.isSpsa() ? descent.restarts() : step);
    }
    // A line search tries eight lengths at once.
    return optimizer instanceof IlShade shade
        ? new Budget((double) shade.evaluations(), 6 * parameters)
        : new Budget(((Lbfgs) optimizer).steps() * (gradient + 8), 8);
  }
}
