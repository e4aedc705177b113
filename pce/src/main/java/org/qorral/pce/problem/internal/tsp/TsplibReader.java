package org.qorral.pce.problem.internal.tsp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.qorral.pce.io.Format;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.Source;
import org.qorral.pce.io.internal.Numbers;
import org.qorral.pce.io.internal.TsplibFile;
import org.qorral.pce.io.internal.TsplibFile.Keyword;
import org.qorral.pce.io.internal.TsplibFile.Part;
import org.qorral.pce.problem.Tsp;
import org.qorral.pce.problem.Tsp.Point;

/** TSPLIB problems of type TSP and ATSP, and the cities of any other type. */
public final class TsplibReader {
  private static final List<Keyword> UNSUPPORTED_CONSTRAINTS =
      List.of(Keyword.FIXED_EDGES_SECTION, Keyword.EDGE_DATA_SECTION, Keyword.DEMAND_SECTION);

  private final Source source;
  private final TsplibFile file;
  private final Numbers numbers;
  private final Line dimensionLine;
  private final int cities;

  /** Takes any TSPLIB file that no other problem declares its own, to say why it is not read. */
  static Format format() {
    return new Format(
        "tsplib",
        Format.Evidence.KEYWORDS,
        (source, options) -> TsplibFile.recognises(source),
        (source, options) -> read(source));
  }

  private static Tsp read(Source source) {
    TsplibFile file = new TsplibFile(source);
    refuseOtherProblems(source, file);
    return cities(source, file);
  }

  /** The distances and coordinates alone, whatever the file's type and constraints. */
  public static Tsp cities(Source source, TsplibFile file) {
    return new TsplibReader(source, file).problem();
  }

  private TsplibReader(Source source, TsplibFile file) {
    this.source = source;
    this.file = file;
    List<Line> data =
        Arrays.stream(Keyword.values())
            .flatMap(key -> file.find(key).stream())
            .flatMap(entry -> entry.data().stream())
            .toList();
    this.numbers = Numbers.in(source, data);
    Part dimension = file.require(Keyword.DIMENSION);
    this.dimensionLine = dimension.line();
    this.cities = numbers.whole(dimensionLine, dimension.word(), "DIMENSION", 3, Tsp.MAX_CITIES);
  }

  private static void refuseOtherProblems(Source source, TsplibFile file) {
    Optional<Part> type = file.find(Keyword.TYPE);
    String word =
        type.map(Part::word).orElse(file.find(Keyword.TOUR_SECTION).isPresent() ? "TOUR" : "TSP");
    Line line = type.map(Part::line).orElse(source.first());
    if (word.equals("TOUR")) {
      throw source.error(line, "this is a tour, not a problem; pass it with `solution`");
    }
    if (!word.equals("TSP") && !word.equals("ATSP")) {
      throw source.error(line, "TYPE '%s' is not read; give a TSP or ATSP file", word);
    }
    for (Keyword key : UNSUPPORTED_CONSTRAINTS) {
      Optional<Part> section = file.find(key);
      if (section.isPresent()) {
        throw source.error(
            section.get().line(),
            "%s adds constraints that Qorral cannot honour; remove the section to solve the plain TSP",
            key);
      }
    }
  }

  private Tsp problem() {
    Part type = file.require(Keyword.EDGE_WEIGHT_TYPE);
    return type.word().equals("EXPLICIT")
        ? fromMatrix()
        : fromCoordinates(choice(type, Metric.values(), "EDGE_WEIGHT_TYPE"));
  }

  private Tsp fromCoordinates(Metric metric) {
    Optional<Part> matrix = file.find(Keyword.EDGE_WEIGHT_SECTION);
    if (matrix.isPresent()) {
      throw source.error(
          matrix.get().line(),
          "a matrix contradicts EDGE_WEIGHT_TYPE %s; remove it or make the type EXPLICIT",
          metric);
    }
    double[][] places = places(file.require(Keyword.NODE_COORD_SECTION), metric.dimensions());
    double[][] distances = new double[cities][cities];
    for (int i = 0; i < cities; i++) {
      for (int j = 0; j < i; j++) {
        distances[i][j] = metric.distance(places[i], places[j]);
        distances[j][i] = distances[i][j];
      }
    }
    // GEO gives the latitude first, and a map wants it upright.
    int x = metric == Metric.GEO ? 1 : 0;
    return Tsp.of(distances, Arrays.stream(places).map(p -> new Point(p[x], p[1 - x])).toList());
  }

  private Tsp fromMatrix() {
    MatrixLayout layout =
        choice(
            file.require(Keyword.EDGE_WEIGHT_FORMAT), MatrixLayout.values(), "EDGE_WEIGHT_FORMAT");
    double[][] distances = matrix(file.require(Keyword.EDGE_WEIGHT_SECTION), layout);
    Optional<Part> drawing =
        file.find(Keyword.DISPLAY_DATA_SECTION).or(() -> file.find(Keyword.NODE_COORD_SECTION));
    if (drawing.isEmpty()) {
      return Tsp.of(distances);
    }
    boolean spatial =
        file.find(Keyword.DISPLAY_DATA_SECTION).isEmpty()
            && file.find(Keyword.NODE_COORD_TYPE)
                .filter(e -> e.word().equals("THREED_COORDS"))
                .isPresent();
    double[][] places = places(drawing.get(), spatial ? 3 : 2);
    return Tsp.of(distances, Arrays.stream(places).map(p -> new Point(p[0], p[1])).toList());
  }

  private double[][] matrix(Part section, MatrixLayout layout) {
    checkEntryCount(section, layout);
    double[][] distances = new double[cities][cities];
    int cell = 0;
    // Rows wrap freely, so only the order of the numbers counts.
    for (Line line : section.data()) {
      for (String word : line.fields()) {
        while (!layout.lists(cell / cities, cell % cities)) {
          cell++;
        }
        int from = cell / cities;
        int to = cell % cities;
        cell++;
        double distance = numbers.real(line, word, "a distance");
        if (distance < 0 && from != to) {
          throw source.error(line, "a distance is %s; it must be 0 or more", word);
        }
        distances[from][to] = distance;
        if (layout != MatrixLayout.FULL_MATRIX) {
          distances[to][from] = distance;
        }
      }
    }
    return distances;
  }

  private void checkEntryCount(Part section, MatrixLayout layout) {
    int needed = layout.entries(cities);
    int found = 0;
    Line last = section.line();
    for (Line line : section.data()) {
      last = line;
      found += line.fields().size();
      if (found > needed) {
        throw source.error(
            line,
            "more than the %d numbers of a %s for %d cities; check DIMENSION and EDGE_WEIGHT_FORMAT",
            needed,
            layout,
            cities);
      }
    }
    if (found < needed) {
      throw source.error(
          last,
          "found only %d of the %d numbers of a %s for %d cities; the file may be truncated, so copy"
              + " it again or check DIMENSION and EDGE_WEIGHT_FORMAT",
          found,
          needed,
          layout,
          cities);
    }
  }

  private double[][] places(Part section, int dimensions) {
    source.expectCount(dimensionLine, cities, "cities", section.data());
    double[][] places = new double[cities][];
    for (Line line : section.data()) {
      String layout = dimensions == 2 ? "city x y" : "city x y z";
      List<String> fields = source.fields(line, dimensions + 1, dimensions + 1, layout);
      int city = numbers.whole(line, fields.get(0), "the city number", 1, cities);
      if (places[city - 1] != null) {
        throw source.error(line, "city %d is listed twice; number them 1 to %d", city, cities);
      }
      places[city - 1] =
          fields.stream().skip(1).mapToDouble(w -> numbers.real(line, w, "a coordinate")).toArray();
    }
    return places;
  }

  private <T extends Enum<T>> T choice(Part entry, T[] choices, String key) {
    for (T choice : choices) {
      if (choice.name().equals(entry.word())) {
        return choice;
      }
    }
    throw source.error(
        entry.line(),
        "%s '%s' is not read; give an EXPLICIT matrix or coordinates, with one of %s",
        key,
        entry.word(),
        List.of(choices));
  }
}
