package org.qorral.pce.problem;

import org.qorral.pce.Problem;

/** The formulations that gradients do best on. */
public final class SmoothForms {
  private SmoothForms() {}

  /**
   * The same problem with the same solutions and scores, but a smooth, well-scaled loss and a
   * stronger local search. Bin packing also gets fewer variables. A user's own problem comes back
   * as it is.
   */
  public static Problem of(Problem problem) {
    if (problem instanceof MaxCut graph) {
      return new SmoothSpins(graph, new SpinGlass(new double[graph.size()], graph.edges()));
    }
    if (problem instanceof Qubo qubo) {
      return new SmoothSpins(qubo, qubo.glass());
    }
    if (problem instanceof Tsp cities) {
      return new SmoothTour(cities);
    }
    return problem instanceof BinPacking items ? new SmoothPacking(items) : problem;
  }
}
