package org.qorral.pce.optimize.adam;

import java.util.Set;

/**
 * Adam's update on SPSA's gradients, which cost two evaluations whatever the number of parameters.
 */
public final class SpsaType extends AdamType {
  @Override
  public String name() {
    return "spsa";
  }

  @Override
  int defaultSteps() {
    return 10_000;
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.WORKS_IN_ROUNDS);
  }
}
