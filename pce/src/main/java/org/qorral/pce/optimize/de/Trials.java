package org.qorral.pce.optimize.de;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The coordinates in which trial vectors differ from their parents. Exponential crossover changes
 * about three of hundreds, so trials are made in the population itself and the losers undone.
 */
final class Trials {
  private int[] places = new int[64];
  private double[] values = new double[64];
  private int count;

  void add(int place, double value) {
    if (count == places.length) {
      places = Arrays.copyOf(places, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    places[count] = place;
    values[count++] = value;
  }

  /** Writes the changes, and keeps what they replace. */
  void apply(double[] population) {
    for (int i = 0; i < count; i++) {
      double old = population[places[i]];
      population[places[i]] = values[i];
      values[i] = old;
    }
  }

  /** Takes back the changes of the members that {@code lost}, and forgets all. */
  void settle(double[] population, int dimension, IntPredicate lost) {
    for (int i = 0; i < count; i++) {
      if (lost.test(places[i] / dimension)) {
        population[places[i]] = values[i];
      }
    }
    count = 0;
  }
}
