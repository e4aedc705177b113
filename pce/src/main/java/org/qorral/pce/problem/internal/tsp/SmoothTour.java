package org.qorral.pce.problem.internal.tsp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.pce.Annealing;
import org.qorral.pce.Loss;
import org.qorral.pce.SmoothForm;
import org.qorral.pce.Solution;
import org.qorral.pce.problem.Tsp;
import org.qorral.pce.problem.internal.GreedyRepair;
import org.qorral.pce.problem.internal.Lanes;
import org.qorral.pce.problem.internal.OneHot;
import org.qorral.pce.problem.internal.SmoothLoss;

/**
 * TSP with its distances reduced and scaled to about 1, so that its two penalties, for the length
 * and for rows and columns that do not sum to one, can be near 1 too.
 */
final class SmoothTour extends SmoothForm {
  private static final double UNIT_IN_MEANS = 1.5;

  /** A longer leg would cost more than the penalty for leaving its city out. */
  private static final double LONGEST_LEG = 1.5;

  private static final double STAYING = 0.1;

  private final int stops;
  private final double[][] distances;
  private final double[][] scaled;

  SmoothTour(Tsp cities) {
    super(cities, List.of(1.0, 1.0));
    int size = cities.size();
    stops = size - 1;
    distances = new double[size][size];
    for (int i = 0; i < size * size; i++) {
      distances[i / size][i % size] = cities.distance(i / size, i % size);
    }
    scaled = scale(distances);
  }

  /**
   * Every tour leaves and enters each city once, so taking a constant from a row or a column
   * changes no comparison. It brings an outlying city as near as the others, which would else be
   * left out.
   */
  private static double[][] scale(double[][] distances) {
    int size = distances.length;
    double[][] reduced = Stream.of(distances).map(double[]::clone).toArray(double[][]::new);
    for (int pass = 0; pass < 20; pass++) {
      double[] rows = new double[size];
      double[] columns = new double[size];
      Arrays.setAll(
          rows,
          i ->
              IntStream.range(0, size)
                  .filter(j -> j != i)
                  .mapToDouble(j -> reduced[i][j])
                  .min()
                  .orElseThrow());
      Arrays.setAll(
          columns,
          j ->
              IntStream.range(0, size)
                  .filter(i -> i != j)
                  .mapToDouble(i -> reduced[i][j])
                  .min()
                  .orElseThrow());
      for (int i = 0; i < size * size; i++) {
        reduced[i / size][i % size] -=
            i / size == i % size ? 0 : (rows[i / size] + columns[i % size]) / 2;
      }
    }
    double mean =
        Stream.of(reduced).flatMapToDouble(DoubleStream::of).sum() / (size * (size - 1.0));
    double unit = mean > 0 ? UNIT_IN_MEANS * mean : 1;
    for (int i = 0; i < size; i++) {
      double[] row = reduced[i];
      Arrays.setAll(row, j -> Math.min(row[j] / unit, LONGEST_LEG));
      // A city at two stops in a row must not look like a free leg.
      row[i] = STAYING;
    }
    return reduced;
  }

  @Override
  public Annealing annealing() {
    return new Annealing(4, 4, -0.4, 0.3, 1.5, 2.5, 1200);
  }

  @Override
  protected Loss smoothLoss(List<Double> given) {
    return new SmoothLoss(given.get(0)) {
      @Override
      protected double evaluate(double[] spins, double[] gradient) {
        double[] bits = new double[spins.length];
        Lanes.relaxedBits(bits, spins);
        double length = length(bits, gradient);
        Arrays.setAll(gradient, v -> given.get(0) * gradient[v] / 2);
        return given.get(0) * length
            + OneHot.penalty(bits, gradient, given.get(1), stops, stops, stops, 1)
            + OneHot.penalty(bits, gradient, given.get(1), stops, 1, stops, stops);
      }
    };
  }

  /** The relaxed length, and its slope in each bit. */
  private double length(double[] bits, double[] slopes) {
    Arrays.fill(slopes, 0);
    double length = 0;
    for (int i = 0; i < stops; i++) {
      int from = i * stops;
      for (int j = 0; j < stops; j++) {
        double leg = scaled[i + 1][j + 1];
        for (int p = 0, to = j * stops + 1; p < stops - 1; p++) {
          slopes[from + p] += leg * bits[to + p];
          slopes[to + p] += leg * bits[from + p];
        }
      }
    }
    for (int v = 0; v < bits.length; v++) {
      double home =
          (v % stops == 0 ? scaled[0][v / stops + 1] : 0)
              + (v % stops == stops - 1 ? scaled[v / stops + 1][0] : 0);
      length += bits[v] * (slopes[v] / 2 + home);
      slopes[v] += home;
    }
    return length;
  }

  @Override
  public Solution refine(double[] activations) {
    return GreedyRepair.bestOfSeveral(this, activations, this::repair, this::improve);
  }

  private int[] repair(double[] activations) {
    int[] tour = TourRepair.of(activations, stops + 1);
    return IntStream.range(0, stops).map(stop -> (tour[stop + 1] - 1) * stops + stop).toArray();
  }

  private Solution.Feasible improve(int[] granted) {
    int[] tour =
        IntStream.concat(
                IntStream.of(0), IntStream.of(granted).map(variable -> variable / stops + 1))
            .toArray();
    do {
      TwoOpt.improve(tour, distances);
    } while (OrOpt.improveOnce(tour, distances));
    return (Solution.Feasible) score(IntStream.of(tour).mapToObj(city -> city + 1).toList());
  }
}
