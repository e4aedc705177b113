package org.qorral.pce.internal;

import java.util.Optional;
import org.qorral.pce.Problem;

/**
 * How a problem's loss is best descended, as found by tuning.
 *
 * @param finalAlpha in units of 2^(n/2)
 * @param alphaRise the factor by which alpha rises over a round
 * @param firstPull the weight of the sum of (1 - z²) / 2 at the start; below 0 it draws spins to
 *     zero
 * @param lastPull the same at the end; above 0 it drives them to ±1
 * @param rate the first step's length over all parameters, in radians
 */
public record Annealing(
    double finalAlpha,
    double alphaRise,
    double firstPull,
    double lastPull,
    double rate,
    double parametersPerVariable,
    int steps) {
  /** A problem that brings its own. */
  public interface Source {
    Annealing annealing();
  }

  /** Any other problem's loss has an unknown scale, so nothing pulls on its spins. */
  public static Annealing of(Problem problem) {
    return problem instanceof Source source
        ? source.annealing()
        : new Annealing(4, 6, 0, 0, 1, 2.5, 1500);
  }

  Shaping at(double progress, double modelAlpha) {
    return new Shaping(
        modelAlpha * Math.pow(alphaRise, progress - 1),
        firstPull + progress * (lastPull - firstPull),
        Optional.empty());
  }
}
