package org.qorral.pce.problem.internal.tsp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.qorral.pce.Loss;
import org.qorral.pce.problem.internal.Lanes;

/**
 * The relaxed tour length, plus penalties on each city's visits, each stop's occupants and each
 * pair of cities at one stop. It walks the stops in order, holding only two of them at a time.
 */
public final class TspLoss implements Loss {
  private static final int HOME = 0;

  private final double[][] distances;
  private final int[] cityIndices;
  private final double lengthWeight;
  private final double cityPenalty;
  private final double stopPenalty;
  private final double sharingPenalty;

  /** The three penalties are in units of the largest distance. The diagonal must be zero. */
  public TspLoss(
      double[][] distances, double lengthWeight, double city, double stop, double sharing) {
    double largest = Arrays.stream(distances).flatMapToDouble(Arrays::stream).max().orElseThrow();
    // Cities that all coincide still need their constraints.
    double unit = largest > 0 ? largest : 1;
    this.distances = distances;
    this.cityIndices = IntStream.range(0, distances.length).toArray();
    this.lengthWeight = lengthWeight;
    this.cityPenalty = city * unit;
    this.stopPenalty = stop * unit;
    this.sharingPenalty = sharing * unit;
  }

  @Override
  public double[] evaluate(double[][] spins, int members) {
    int cities = distances.length;
    int stops = cities - 1;
    double[] loss = new double[members];
    double[] length = new double[members];
    double[][] visits = new double[cities][members];
    double[][] previous = new double[cities][members];
    double[][] current = new double[cities][members];
    for (int stop = 0; stop < stops; stop++) {
      for (int city = 1; city < cities; city++) {
        Lanes.relaxedBits(current[city], spins[(city - 1) * stops + stop]);
        Lanes.addScaled(visits[city], 1, current[city]);
      }
      addStopPenalties(loss, current);
      if (stop == 0) {
        Lanes.weightedSum(length, current, cityIndices, distances[HOME], 1, cities);
      } else {
        addLegs(length, previous, current);
      }
      double[][] spare = previous;
      previous = current;
      current = spare;
    }
    for (int city = 1; city < cities; city++) {
      Lanes.addScaled(length, distances[city][HOME], previous[city]);
      Lanes.addExactlyOnePenalty(loss, cityPenalty, visits[city]);
    }
    Lanes.addScaled(loss, lengthWeight, length);
    return loss;
  }

  private void addLegs(double[] length, double[][] from, double[][] to) {
    double[] onward = new double[length.length];
    for (int city = 1; city < distances.length; city++) {
      Lanes.weightedSum(onward, to, cityIndices, distances[city], 1, distances.length);
      Lanes.addProduct(length, from[city], onward);
    }
  }

  private void addStopPenalties(double[] loss, double[][] x) {
    double[] occupants = new double[loss.length];
    double[] pairs = new double[loss.length];
    for (int city = 1; city < distances.length; city++) {
      Lanes.addProduct(pairs, x[city], occupants);
      Lanes.addScaled(occupants, 1, x[city]);
    }
    Lanes.addExactlyOnePenalty(loss, stopPenalty, occupants);
    Lanes.addScaled(loss, sharingPenalty, pairs);
  }

  @Override
  public double regulariserScale() {
    return lengthWeight;
  }
}
