package org.qorral.pce.problem;

import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;

/** The formulations that gradients do best on. */
public final class SmoothForms {
  private SmoothForms() {}

  /**
   * The same problem with the same solutions and scores, but a smooth, well-scaled loss and a
   * stronger local search. Bin packing also gets fewer variables. A user's own problem comes back
   * as it is.
   */
  public static Problem of(Problem problem) {
    return ProblemTypes.smooth(problem);
  }
}
