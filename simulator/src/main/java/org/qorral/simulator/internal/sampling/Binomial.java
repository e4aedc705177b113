package org.qorral.simulator.internal.sampling;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws from a binomial distribution in time that does not grow with the number of trials. The
 * library samplers want a set-up per distribution, and here every draw has its own.
 *
 * <p>{@link Math#log1p} is a slow native call. With few trials a cheaper formula decides each
 * comparison, unless the two sides are so close that rounding could change the answer.
 */
public final class Binomial {
  private static final double[] SMALL_TAILS = smallTails();

  /** Below this many trials the cheaper formulas are within 1e-8 of the accurate ones. */
  private static final int FEW_TRIALS = 1 << 14;

  private static final double TOO_CLOSE = 1e-6;
  private static final double[] LOG_FACTORIALS = logFactorials();

  private Binomial() {}

  public static long draw(UniformRandomProvider random, long trials, double p) {
    boolean mirrored = p > 0.5;
    double rarer = mirrored ? 1 - p : p;
    long k = 0;
    if (rarer > 0 && trials != 0) {
      k =
          trials * rarer < 10
              ? byInversion(random.nextDouble(), trials, rarer)
              : byRejection(random, (double) trials, rarer);
    }
    return mirrored ? trials - k : k;
  }

  private static long byInversion(double uniform, long trials, double p) {
    if (trials < FEW_TRIALS) {
      long k = invert(uniform, trials, p, power(1 - p, (int) trials), TOO_CLOSE);
      if (k >= 0) {
        return k;
      }
    }
    return invert(uniform, trials, p, Math.exp(trials * Math.log1p(-p)), Double.NEGATIVE_INFINITY);
  }

  /** By squaring, with no branch on the bits of the exponent. */
  private static double power(double base, int exponent) {
    double result = 1;
    double square = base;
    for (int rest = exponent; rest != 0; rest >>= 1) {
      double bit = rest & 1;
      result *= bit * square + (1 - bit);
      square *= square;
    }
    return result;
  }

  /** Returns -1 if {@code uniform} is within {@code margin} of a step of the distribution. */
  private static long invert(double uniform, long trials, double p, double ofZero, double margin) {
    double odds = p / (1 - p);
    double n = (double) trials;
    double mass = ofZero;
    double rest = uniform;
    double k = 0;
    // The test on mass stops the loop if rounding has made the probabilities sum to less than 1.
    while (rest >= mass && k < n && mass > 1e-18) {
      rest -= mass;
      mass *= odds * (n - k) / (k + 1);
      k++;
    }
    return rest > margin && mass - rest > margin ? (long) k : -1;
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
      if (isAccepted(Math.log(hat), n, p, k)) {
        return (long) k;
      }
    }
  }

  private static boolean isAccepted(double logHat, double n, double p, double k) {
    if (n < FEW_TRIALS) {
      int mode = (int) ((n + 1) * p);
      double gap =
          LOG_FACTORIALS[mode]
              + LOG_FACTORIALS[(int) n - mode]
              - LOG_FACTORIALS[(int) k]
              - LOG_FACTORIALS[(int) (n - k)]
              + (k - mode) * Math.log(p / (1 - p))
              - logHat;
      if (Math.abs(gap) > TOO_CLOSE) {
        return gap > 0;
      }
    }
    return logHat <= logRatioToMode(n, p, k);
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

  private static double[] logFactorials() {
    double[] logs = new double[FEW_TRIALS];
    for (int k = 2; k < logs.length; k++) {
      logs[k] = logs[k - 1] + Math.log(k);
    }
    return logs;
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
