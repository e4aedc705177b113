package org.qorral.study.internal.table;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The statistics of the numbers that are not missing. A figure is NaN where there are too few. */
public final class Sample {
  private final SummaryStatistics summary = new SummaryStatistics();

  private Sample() {}

  public static Sample of(DoubleStream values) {
    Sample sample = new Sample();
    values.filter(Double::isFinite).forEach(sample.summary::addValue);
    return sample;
  }

  public int size() {
    return (int) summary.getN();
  }

  public double mean() {
    return summary.getSum() / size();
  }

  public double least() {
    return summary.getMin();
  }

  public double most() {
    return summary.getMax();
  }

  public double deviation() {
    return size() < 2 ? Double.NaN : summary.getStandardDeviation();
  }

  /** Half the width of the mean's 95% interval, by Student's t. */
  public double margin() {
    return size() < 2 ? Double.NaN : student().inverseCumulativeProbability(0.975) * error();
  }

  /**
   * The two-sided p-value of a mean of zero. Of paired differences, this is the paired t-test, or
   * the sign test if all are equal.
   */
  public double pValue() {
    if (size() < 2) {
      return Double.NaN;
    }
    return error() == 0
        ? (mean() == 0 ? 1 : Math.pow(0.5, size() - 1))
        : 2 * student().cumulativeProbability(-Math.abs(mean()) / error());
  }

  private double error() {
    return deviation() / Math.sqrt(size());
  }

  private TDistribution student() {
    return new TDistribution(null, size() - 1);
  }
}
