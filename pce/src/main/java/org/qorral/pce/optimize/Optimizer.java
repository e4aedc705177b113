package org.qorral.pce.optimize;

import java.util.Map;

/** A way to minimise a loss over angles, with its settings. Immutable. */
public sealed interface Optimizer permits DifferentialEvolution, Descent, Lbfgs, IlShade {
  /**
   * Its name under {@code optimizer}, and every setting that affects a result under its flag's
   * name.
   */
  Map<String, Object> settings();
}
