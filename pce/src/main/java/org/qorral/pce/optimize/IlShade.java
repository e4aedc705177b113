package org.qorral.pce.optimize;

import java.util.Map;
import java.util.TreeMap;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.optimize.ilshade.IlShadeType;
import org.qorral.pce.spec.RunSpec;

/**
 * iL-SHADE (Brest, Maučec and Bošković, 2016): differential evolution that adapts its own factors,
 * with a population that shrinks from 12 per parameter to 4 as its budget is used.
 *
 * @deprecated Put the settings of {@link IlShadeType} in a {@link RunSpec}.
 */
@Deprecated
public final class IlShade implements Optimizer {
  private final long evaluations;

  private IlShade(long evaluations) {
    this.evaluations = evaluations;
  }

  public static IlShade withEvaluations(long budget) {
    if (budget < 1) {
      throw new InvalidInputException("iL-SHADE needs at least one evaluation, not " + budget);
    }
    return new IlShade(budget);
  }

  public long evaluations() {
    return evaluations;
  }

  @Override
  public Map<String, Object> settings() {
    return new TreeMap<>(Map.of("optimizer", "ilshade", "evaluations", evaluations));
  }
}
