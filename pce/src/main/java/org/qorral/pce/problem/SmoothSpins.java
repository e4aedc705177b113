package org.qorral.pce.problem;

import java.util.List;
import org.qorral.pce.Loss;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;
import org.qorral.pce.internal.Annealing;
import org.qorral.pce.internal.Keeper;

/**
 * MaxCut or QUBO in units of the typical field on a spin, so that one schedule suits all weights.
 */
final class SmoothSpins extends SmoothForm {
  private static final int CHAIN_PATIENCE = 200;

  private final SpinGlass glass;

  SmoothSpins(Problem original, SpinGlass glass) {
    super(original, List.of());
    this.glass = glass;
  }

  @Override
  public Annealing annealing() {
    return new Annealing(3, 4, -1.3, 0.1, 1.5, 2.5, 1500);
  }

  @Override
  Loss smoothLoss(List<Double> given) {
    return glass.loss(glass.typicalField());
  }

  @Override
  public Solution refine(double[] activations) {
    Checks.activations(activations, variables());
    return decode(glass.descend(Keeper.signs(activations), CHAIN_PATIENCE));
  }
}
