package org.qorral.pce.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import org.qorral.pce.io.internal.Numbers;
import org.qorral.pce.io.internal.TsplibFile;
import org.qorral.pce.io.internal.TsplibFile.Keyword;
import org.qorral.pce.io.internal.TsplibFile.Part;

/** Solutions, as a flat JSON array or a TSPLIB tour. */
final class SolutionReader {
  private static final int MAX_STOPS = 2000;

  private enum Expecting {
    OPENING("'['"),
    VALUE("a number"),
    SEPARATOR("',' or ']'"),
    NOTHING("the end of the file");

    private final String description;

    Expecting(String description) {
      this.description = description;
    }
  }

  private SolutionReader() {}

  static List<Integer> read(Source source) {
    return List.copyOf(TsplibFile.recognises(source) ? tour(source) : array(source));
  }

  private static List<Integer> array(Source source) {
    Numbers numbers = Numbers.in(source, List.of());
    List<Integer> values = new ArrayList<>();
    Expecting next = Expecting.OPENING;
    for (Line line : source.lines()) {
      StringTokenizer tokens = new StringTokenizer(line.text(), "[], \t", true);
      while (tokens.hasMoreTokens()) {
        String token = tokens.nextToken();
        if (token.isBlank()) {
          continue;
        }
        if (next == Expecting.VALUE && Numbers.isNumber(token)) {
          values.add(numbers.whole(line, token, "an entry", 0, Source.MAX_ENTRIES));
          next = Expecting.SEPARATOR;
        } else if ((next == Expecting.OPENING && token.equals("["))
            || (next == Expecting.SEPARATOR && token.equals(","))) {
          next = Expecting.VALUE;
        } else if (next == Expecting.SEPARATOR && token.equals("]")) {
          next = Expecting.NOTHING;
        } else {
          throw source.error(
              line,
              "expected %s but found '%s'; give a JSON array such as [0, 1, 1], or a TSPLIB tour",
              next.description,
              token);
        }
      }
    }
    if (next != Expecting.NOTHING) {
      throw source.error(source.last(), "the array is not closed; the file may be truncated");
    }
    return values;
  }

  private static List<Integer> tour(Source source) {
    TsplibFile file = new TsplibFile(source);
    Part section = file.require(Keyword.TOUR_SECTION);
    Numbers numbers = Numbers.in(source, section.data());
    List<Integer> cities = new ArrayList<>();
    boolean ended = false;
    for (Line line : section.data()) {
      for (String word : line.fields()) {
        if (word.equals("-1")) {
          ended = true;
        } else if (ended) {
          throw source.error(line, "there is more after the closing -1; keep one tour in a file");
        } else {
          cities.add(numbers.whole(line, word, "a city", 1, MAX_STOPS));
        }
      }
    }
    Optional<Part> dimension = file.find(Keyword.DIMENSION);
    if (dimension.isPresent()) {
      Line line = dimension.get().line();
      int announced = numbers.whole(line, dimension.get().word(), "DIMENSION", 1, MAX_STOPS);
      if (announced != cities.size()) {
        throw source.error(
            line,
            "DIMENSION is %d but the tour has %d cities; the file may be truncated, so copy it again"
                + " or correct the count",
            announced,
            cities.size());
      }
    } else if (!ended || cities.isEmpty()) {
      throw source.error(source.last(), "the tour is incomplete; list its cities and end with -1");
    }
    return cities;
  }
}
