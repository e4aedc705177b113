package org.qorral.pce.optimize;

import java.util.Map;
import java.util.TreeMap;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.spec.RunSpec;

/**
 * L-BFGS from one random start. It needs values without sampling error.
 *
 * @deprecated Name the optimiser {@code lbfgs} in a {@link RunSpec}.
 */
@Deprecated
public final class Lbfgs implements Optimizer {
  private final int steps;

  private Lbfgs(int steps) {
    this.steps = steps;
  }

  public static Lbfgs withSteps(int most) {
    if (most < 1) {
      throw new InvalidInputException("`steps` must be at least 1, not " + most);
    }
    return new Lbfgs(most);
  }

  public int steps() {
    return steps;
  }

  @Override
  public Map<String, Object> settings() {
    return new TreeMap<>(Map.of("optimizer", "lbfgs", "steps", steps));
  }
}
