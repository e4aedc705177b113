package org.qorral.pce.problem.internal;

import org.qorral.pce.Loss;

/** A loss that is written for one member, with its gradient. */
public abstract class SmoothLoss implements Loss {
  private final double regulariserScale;

  protected SmoothLoss(double regulariserScale) {
    this.regulariserScale = regulariserScale;
  }

  /** Returns the value, and sets every entry of {@code gradient}. */
  protected abstract double evaluate(double[] spins, double[] gradient);

  @Override
  public final double[] evaluate(double[][] spins, int members) {
    double[] values = new double[members];
    double[] own = new double[spins.length];
    double[] unused = new double[spins.length];
    for (int member = 0; member < members; member++) {
      for (int v = 0; v < own.length; v++) {
        own[v] = spins[v][member];
      }
      values[member] = evaluate(own, unused);
    }
    return values;
  }

  @Override
  public final double[] gradient(double[] spins) {
    double[] gradient = new double[spins.length];
    evaluate(spins, gradient);
    return gradient;
  }

  @Override
  public final double regulariserScale() {
    return regulariserScale;
  }
}
