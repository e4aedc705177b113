package org.qorral.benchmarks;

import java.util.Random;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** What this core can do at most: independent multiply-adds on vectors in registers. */
final class Peak {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int ROUNDS = 2000;
  private static final int CHAINS = 10;

  private Peak() {}

  static double multiplyAddsPerSecond() {
    double[] values = new Random(1).doubles((long) CHAINS * SPECIES.length()).toArray();
    return (double) ROUNDS
        * values.length
        / Workloads.leastSeconds(() -> spin(values), 500_000_000);
  }

  private static DoubleVector load(double[] values, int chain) {
    return DoubleVector.fromArray(SPECIES, values, chain * SPECIES.length());
  }

  private static void store(DoubleVector sum, double[] values, int chain) {
    sum.intoArray(values, chain * SPECIES.length());
  }

  private static void spin(double[] values) {
    DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector a = load(values, 0);
    DoubleVector b = load(values, 1);
    DoubleVector c = load(values, 2);
    DoubleVector d = load(values, 3);
    DoubleVector e = load(values, 4);
    DoubleVector f = load(values, 5);
    DoubleVector g = load(values, 6);
    DoubleVector h = load(values, 7);
    DoubleVector i = load(values, 8);
    DoubleVector j = load(values, 9);
    for (int round = 0; round < ROUNDS; round++) {
      a = half.fma(half, a);
      b = half.fma(half, b);
      c = half.fma(half, c);
      d = half.fma(half, d);
      e = half.fma(half, e);
      f = half.fma(half, f);
      g = half.fma(half, g);
      h = half.fma(half, h);
      i = half.fma(half, i);
      j = half.fma(half, j);
    }
    store(a, values, 0);
    store(b, values, 1);
    store(c, values, 2);
    store(d, values, 3);
    store(e, values, 4);
    store(f, values, 5);
    store(g, values, 6);
    store(h, values, 7);
    store(i, values, 8);
    store(j, values, 9);
  }
}
