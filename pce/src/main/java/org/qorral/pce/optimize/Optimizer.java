package org.qorral.pce.optimize;

import java.util.Map;
import org.qorral.pce.spec.RunSpec;

/**
 * An optimiser with its settings. Immutable.
 *
 * @deprecated Name the optimiser and its settings in a {@link RunSpec}.
 */
@Deprecated
public sealed interface Optimizer permits DifferentialEvolution, Descent, Lbfgs, IlShade {
  /**
   * Its name under {@code optimizer}, and every setting that affects a result under its own name.
   */
  Map<String, Object> settings();
}
