package org.qorral.pce.problem.internal.tsp;

import java.util.ArrayList;
import java.util.List;
import org.qorral.pce.io.Source;
import org.qorral.pce.io.internal.Columns;
import org.qorral.pce.io.internal.Columns.Content;
import org.qorral.pce.io.internal.Numbers;
import org.qorral.pce.io.internal.Row;
import org.qorral.pce.problem.Tsp;
import org.qorral.pce.problem.Tsp.Point;

/** Cities from a table with one a row, in the plane or on the globe. */
final class CityTable {
  private static final double MEAN_EARTH_RADIUS_KM = 6371.0088;

  private CityTable() {}

  static Tsp read(Source source, Numbers numbers, List<Row> rows, Columns columns) {
    if (rows.size() < 3 || rows.size() > Tsp.MAX_CITIES) {
      throw source.error(
          source.last(),
          "the number of cities is %d; give from 3 to %d",
          rows.size(),
          Tsp.MAX_CITIES);
    }
    boolean globe = columns.content() == Content.GLOBE;
    List<Point> cities = new ArrayList<>();
    for (Row row : rows) {
      double x = numbers.real(row.line(), row.cell(columns.first()), globe ? "the longitude" : "x");
      double y = numbers.real(row.line(), row.cell(columns.second()), globe ? "the latitude" : "y");
      if (globe && (Math.abs(y) > 90 || Math.abs(x) > 360)) {
        throw source.error(
            row.line(),
            "latitude %s, longitude %s is no place on Earth; give degrees, or call the columns x and y",
            y,
            x);
      }
      cities.add(new Point(x, y));
    }
    source.notice(
        "cities are numbered from 1 in row order, and distances are %s, not rounded",
        globe ? "great-circle kilometres" : "Euclidean");
    return globe ? Tsp.of(greatCircles(cities), cities) : Tsp.euclidean(cities);
  }

  private static double[][] greatCircles(List<Point> cities) {
    double[][] distances = new double[cities.size()][cities.size()];
    for (int i = 0; i < cities.size(); i++) {
      for (int j = 0; j < i; j++) {
        distances[i][j] = greatCircle(cities.get(i), cities.get(j));
        distances[j][i] = distances[i][j];
      }
    }
    return distances;
  }

  private static double greatCircle(Point a, Point b) {
    double cosines = StrictMath.cos(Math.toRadians(a.y())) * StrictMath.cos(Math.toRadians(b.y()));
    double h = haversine(a.y() - b.y()) + cosines * haversine(a.x() - b.x());
    return 2 * MEAN_EARTH_RADIUS_KM * StrictMath.asin(Math.sqrt(Math.min(1, h)));
  }

  private static double haversine(double degrees) {
    double sine = StrictMath.sin(Math.toRadians(degrees) / 2);
    return sine * sine;
  }
}
