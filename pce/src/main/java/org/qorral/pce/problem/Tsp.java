package org.qorral.pce.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.Loss;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Problem;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;
import org.qorral.pce.problem.internal.Checks;
import org.qorral.pce.problem.internal.Violations;
import org.qorral.pce.problem.internal.Violations.Noun;
import org.qorral.pce.problem.internal.tsp.TourRepair;
import org.qorral.pce.problem.internal.tsp.TspDefaults;
import org.qorral.pce.problem.internal.tsp.TspLoss;
import org.qorral.pce.problem.internal.tsp.TwoOpt;

/**
 * Finds the shortest round trip through N cities; the distances may be asymmetric. The first city
 * is home, and variable i(N-1) + p makes the city of index i + 1 stop p + 1 after it.
 *
 * <p>The penalties weigh, in this order: the length, cities not visited exactly once, stops not
 * filled exactly once, and (1 if left out) pairs of cities that share a stop. All but the first are
 * in units of the largest distance. Solutions and messages count cities from 1.
 */
public final class Tsp implements Problem {
  /** The most cities that a problem may have. */
  public static final int MAX_CITIES = 2000;

  /** A place in the plane. On a map, x is the longitude. */
  public record Point(double x, double y) {}

  private static final Noun CITY = new Noun("city", "cities");
  private static final Noun STOP = new Noun("stop", "stops");

  private final double[][] distances;
  private final List<Point> coordinates;

  private Tsp(double[][] distances, List<Point> coordinates) {
    int cities = distances.length;
    Checks.count("cities", cities, 3, MAX_CITIES);
    this.distances = new double[cities][];
    Arrays.setAll(this.distances, from -> checkedRow(distances[from], from, cities));
    this.coordinates = List.copyOf(coordinates);
  }

  /**
   * Cities with {@code distances[from][to]} between them. The diagonal is ignored.
   *
   * @throws InvalidInputException if the matrix is not square, has under 3 rows, or holds a
   *     distance that is negative or not finite
   */
  public static Tsp of(double[][] distances) {
    return new Tsp(distances, List.of());
  }

  /** As {@link #of(double[][])}, with a place to draw each city that has no effect on distances. */
  public static Tsp of(double[][] distances, List<Point> coordinates) {
    if (coordinates.size() != distances.length) {
      throw new InvalidInputException(
          "there are " + coordinates.size() + " points for " + distances.length + " cities");
    }
    return new Tsp(distances, coordinates);
  }

  /** Cities in the plane, at their straight-line distances without rounding. */
  public static Tsp euclidean(List<Point> cities) {
    Checks.count("cities", cities.size(), 3, MAX_CITIES);
    double[][] distances = new double[cities.size()][];
    Arrays.setAll(distances, from -> straightLines(cities.get(from), cities));
    return new Tsp(distances, cities);
  }

  private static double[] straightLines(Point from, List<Point> cities) {
    return cities.stream()
        .mapToDouble(to -> StrictMath.hypot(to.x() - from.x(), to.y() - from.y()))
        .toArray();
  }

  private static double[] checkedRow(double[] given, int from, int cities) {
    if (given.length != cities) {
      throw new InvalidInputException(
          "city " + (from + 1) + " has " + given.length + " distances, but needs " + cities);
    }
    double[] row = given.clone();
    row[from] = 0;
    for (int to = 0; to < cities; to++) {
      if (!(row[to] >= 0 && row[to] <= Checks.MAX_MAGNITUDE)) {
        throw new InvalidInputException(
            ("the distance from city " + (from + 1) + " to city " + (to + 1))
                + (" must be from 0 to 1e100, not " + row[to]));
      }
    }
    return row;
  }

  /** The length of the leg between two cities, given by their indices from 0. */
  public double distance(int from, int to) {
    return distances[from][to];
  }

  /** Where to draw each city, if known. */
  public Optional<List<Point>> coordinates() {
    return coordinates.isEmpty() ? Optional.empty() : Optional.of(coordinates);
  }

  @Override
  public String kind() {
    return "tsp";
  }

  @Override
  public int size() {
    return distances.length;
  }

  @Override
  public int variables() {
    return (size() - 1) * (size() - 1);
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public LossSettings defaultLossSettings(int k, int qubits) {
    return TspDefaults.of(size(), k);
  }

  @Override
  public Loss loss(List<Double> penalties) {
    if (penalties.size() != 3 && penalties.size() != 4) {
      throw new InvalidInputException(
          "TSP takes 3 or 4 penalties (length, cities, stops, shared stops), not "
              + penalties.size()
              + "; the default is 1,50,25,1");
    }
    double sharing = penalties.size() == 4 ? penalties.get(3) : 1;
    return new TspLoss(distances, penalties.get(0), penalties.get(1), penalties.get(2), sharing);
  }

  @Override
  public Solution score(List<Integer> values) {
    Checks.candidate(values, size(), "city", 1, size());
    int[] visits = new int[size()];
    // Summed as decimals, so that the length is the same from any starting city and prints cleanly.
    BigDecimal length = BigDecimal.ZERO;
    int previous = values.get(size() - 1);
    for (int city : values) {
      visits[city - 1]++;
      length = length.add(BigDecimal.valueOf(distances[previous - 1][city - 1]));
      previous = city;
    }
    Violations violations = visitViolations(visits);
    return violations.isEmpty()
        ? new Solution.Feasible(values, length.doubleValue())
        : new Solution.Infeasible(values, violations.reason());
  }

  @Override
  public Solution decode(boolean[] bits) {
    Checks.onePerVariable(bits.length, variables());
    int stops = size() - 1;
    int[] tour = new int[size()];
    int[] visits = new int[size()];
    int[] occupants = new int[stops];
    visits[0] = 1;
    for (int variable = 0; variable < bits.length; variable++) {
      if (bits[variable]) {
        int city = variable / stops + 1;
        int stop = variable % stops;
        tour[stop + 1] = city;
        visits[city]++;
        occupants[stop]++;
      }
    }
    if (Arrays.stream(occupants).allMatch(count -> count == 1)) {
      return scoreIndices(tour);
    }
    Violations violations = visitViolations(visits);
    violations.addWhere(occupants, count -> count == 0, STOP, 1, "empty");
    violations.addWhere(occupants, count -> count > 1, STOP, 1, "shared by several cities");
    return new Solution.Infeasible(List.of(), violations.reason());
  }

  @Override
  public boolean[] encode(List<Integer> values) {
    Checks.candidate(values, size(), "city", 1, size());
    boolean[] bits = new boolean[variables()];
    for (int stop = 0, home = values.indexOf(1); stop < size() - 1; stop++) {
      int city = values.get((home + 1 + stop) % size());
      if (city > 1) {
        bits[(city - 2) * (size() - 1) + stop] = true;
      }
    }
    return bits;
  }

  @Override
  public Solution refine(double[] activations) {
    Checks.activations(activations, variables());
    int[] tour = TourRepair.of(activations, size());
    TwoOpt.improve(tour, distances);
    return scoreIndices(tour);
  }

  private Solution scoreIndices(int[] tour) {
    return score(Arrays.stream(tour).mapToObj(index -> index + 1).toList());
  }

  private static Violations visitViolations(int[] visits) {
    Violations violations = new Violations();
    violations.addWhere(visits, count -> count == 0, CITY, 1, "never visited");
    violations.addWhere(visits, count -> count > 1, CITY, 1, "visited more than once");
    return violations;
  }
}
