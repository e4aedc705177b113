package org.qorral.simulator.internal.sampling;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws from a binomial distribution in time that does not grow with the number of trials. The
 * library samplers want a set-up per distribution, and here every draw has its own.
 */
public final class Binomial {
  private static final double[] SMALL_TAILS = smallTails();

  private Binomial() {}

  public static long draw(UniformRandomProvider random, long trials, double p) {
    if (p > 0.5) {
      return trials - draw(random, trials, 1 - p);
    }
    if (!(p > 0) || trials == 0) {
      return 0;
    }
    return trials * p < 10
        ? byInversion(random, trials, p)
        : byRejection(random, (double) trials, p);
  }

  private static long byInversion(UniformRandomProvider random, long trials, double p) {
    double odds = p / (1 - p);
    double mass = Math.exp(trials * Math.log1p(-p));
    double rest = random.nextDouble();
    long k = 0;
    // The test on mass stops the loop if rounding has made the probabilities sum to less than 1.
    while (rest >= mass && k < trials && mass > 1e-18) {
      rest -= mass;
      mass *= odds * (double) (trials - k) / (double) (k + 1);
      k++;
    }
    return k;
  }

  /** Transformed rejection with squeeze: W. Hörmann, J. Stat. Comput. Simul. 46 (1993). */
  private static long byRejection(UniformRandomProvider random, double n, double p) {
    double deviation = Math.sqrt(n * p * (1 - p));
    double b = 1.15 + 2.53 * deviation;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double squeeze = 0.92 - 4.2 / b;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double edge = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / edge + b) * u + n * p + 0.5);
      if (k < 0 || k > n) {
        continue;
      }
      if (edge >= 0.07 && v <= squeeze) {
        return (long) k;
      }
      double hat = v * (2.83 + 5.1 / b) * deviation / (a / (edge * edge) + b);
      if (Math.log(hat) <= logRatioToMode(n, p, k)) {
        return (long) k;
      }
    }
  }

  /** log(P(k) / P(mode)), arranged so that nothing large cancels at 10^12 trials. */
  private static double logRatioToMode(double n, double p, double k) {
    double mode = Math.floor((n + 1) * p);
    return (mode + 0.5) * Math.log1p((mode - k) / (k + 1))
        + (n - mode + 0.5) * Math.log1p((k - mode) / (n - k + 1))
        + (k - mode) * Math.log(p * (n - k + 1) / ((1 - p) * (k + 1)))
        + tail(mode)
        + tail(n - mode)
        - tail(k)
        - tail(n - k);
  }

  /** What Stirling's formula at k + 1 leaves of log(k!). */
  private static double tail(double k) {
    if (k < SMALL_TAILS.length) {
      return SMALL_TAILS[(int) k];
    }
    double inverse = 1 / (k + 1);
    double square = inverse * inverse;
    return (1.0 / 12 - (1.0 / 360 - square / 1260) * square) * inverse;
  }

  private static double[] smallTails() {
    double[] tails = new double[32];
    double logFactorial = 0;
    for (int k = 0; k < tails.length; k++) {
      tails[k] =
          logFactorial - ((k + 0.5) * Math.log(k + 1) - (k + 1) + 0.5 * Math.log(2 * Math.PI));
      logFactorial += Math.log(k + 1);
    }
    return tails;
  }
}
