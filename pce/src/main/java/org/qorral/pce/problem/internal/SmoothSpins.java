package org.qorral.pce.problem.internal;

import java.util.List;
import org.qorral.pce.Annealing;
import org.qorral.pce.Loss;
import org.qorral.pce.Problem;
import org.qorral.pce.SmoothForm;
import org.qorral.pce.Solution;

/**
 * MaxCut or QUBO in units of the typical field on a spin, so that one schedule suits all weights.
 */
public final class SmoothSpins extends SmoothForm {
  private static final int MOST_FLIPS_WITHOUT_GAIN = 200;

  /** A move looks at every spin. This keeps a tabu search to a few milliseconds. */
  private static final int MOST_LOOKS = 4_000_000;

  private final SpinGlass glass;

  public SmoothSpins(Problem original, SpinGlass glass) {
    super(original, List.of());
    this.glass = glass;
  }

  @Override
  public Annealing annealing() {
    return new Annealing(3, 4, -1.3, 0.1, 1.5, 2.5, 1500);
  }

  @Override
  protected Loss smoothLoss(List<Double> given) {
    return glass.loss(glass.typicalField());
  }

  @Override
  public Solution refine(double[] activations) {
    Checks.activations(activations, variables());
    boolean[] settled = glass.descend(SpinGlass.signs(activations), MOST_FLIPS_WITHOUT_GAIN);
    return decode(
        glass.descend(
            glass.wander(settled, Math.min(20 * variables(), MOST_LOOKS / variables())), 0));
  }
}
