package org.qorral.pce;

/**
 * The schedule on which gradient descent sharpens a problem's spins, as found by tuning.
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
  /** A smooth form's own schedule. Any other loss has an unknown scale, so it gets no pull. */
  public static Annealing of(Problem problem) {
    return problem instanceof SmoothForm form
        ? form.annealing()
        : new Annealing(4, 6, 0, 0, 1, 2.5, 1500);
  }

  /** Alpha at a progress from 0 to 1 through a round that ends at {@code lastAlpha}. */
  public double alphaAt(double progress, double lastAlpha) {
    return lastAlpha * Math.pow(alphaRise, progress - 1);
  }

  /** The pull at a progress from 0 to 1 through a round. */
  public double pullAt(double progress) {
    return firstPull + progress * (lastPull - firstPull);
  }
}
