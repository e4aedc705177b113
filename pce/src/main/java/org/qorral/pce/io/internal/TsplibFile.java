package org.qorral.pce.io.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.Source;

/** The structure that TSPLIB's problems and tours share: "KEY: value" lines and data sections. */
public final class TsplibFile {
  public enum Keyword {
    NAME,
    COMMENT,
    TYPE,
    DIMENSION,
    CAPACITY,
    EDGE_WEIGHT_TYPE,
    EDGE_WEIGHT_FORMAT,
    EDGE_DATA_FORMAT,
    NODE_COORD_TYPE,
    DISPLAY_DATA_TYPE,
    NODE_COORD_SECTION,
    EDGE_WEIGHT_SECTION,
    DISPLAY_DATA_SECTION,
    TOUR_SECTION,
    FIXED_EDGES_SECTION,
    EDGE_DATA_SECTION,
    DEPOT_SECTION,
    DEMAND_SECTION,
    EOF
  }

  /** A keyword's line, the rest of that line, and a section's data. */
  public record Part(Line line, String value, List<Line> data) {
    /** The value's first word in capitals, since remarks may follow it. */
    public String word() {
      List<String> words = new Line(line.number(), value).fields();
      return words.isEmpty() ? "" : words.get(0).toUpperCase(Locale.ROOT);
    }
  }

  private static final Pattern KEY_LINE =
      Pattern.compile(
          Stream.of(Keyword.values())
              .map(Keyword::name)
              .collect(Collectors.joining("|", "(?is)\\s*(", ")(?:[\\s:;]+(.*))?")));
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?is)\\s*(?:DIMENSION[\\s:]+\\d|TYPE\\s*:\\s*(?:A?TSP|TOUR)\\b|EDGE_WEIGHT_(?:TYPE|SECTION)"
              + "|NODE_COORD_SECTION|TOUR_SECTION).*");
  private static final int SIGNATURE_LINES = 200;

  private final Source source;
  private final Map<Keyword, Part> entries = new EnumMap<>(Keyword.class);

  public static boolean recognises(Source source) {
    return source.lines().stream()
        .limit(SIGNATURE_LINES)
        .anyMatch(line -> SIGNATURE.matcher(line.text()).matches());
  }

  public TsplibFile(Source source) {
    this.source = source;
    List<Line> titles = new ArrayList<>();
    List<Line> data = titles;
    for (Line line : source.lines()) {
      if (entries.containsKey(Keyword.EOF)) {
        throw source.error(line, "there is more after EOF; keep one instance in a file");
      }
      Matcher matcher = KEY_LINE.matcher(line.text());
      if (matcher.matches()) {
        Keyword key = Keyword.valueOf(matcher.group(1).toUpperCase(Locale.ROOT));
        Part entry = put(key, line, Optional.ofNullable(matcher.group(2)).orElse(""));
        if (key.name().endsWith("_SECTION")) {
          data = entry.data();
          if (!entry.word().isEmpty()) {
            data.add(new Line(line.number(), entry.value()));
          }
        }
      } else if (line.text().toUpperCase(Locale.ROOT).contains("FIXED_EDGES")) {
        // Some copies of TSPLIB spell this keyword without its _SECTION.
        data = put(Keyword.FIXED_EDGES_SECTION, line, "").data();
      } else {
        data.add(line);
      }
    }
    source.noticeTitle(titles);
  }

  private Part put(Keyword key, Line line, String value) {
    Part entry = new Part(line, value, new ArrayList<>());
    Part earlier = entries.put(key, entry);
    if (earlier != null && key != Keyword.COMMENT && key != Keyword.NAME) {
      throw source.error(
          line, "%s was already given on line %d; keep one of them", key, earlier.line().number());
    }
    return entry;
  }

  public Optional<Part> find(Keyword key) {
    return Optional.ofNullable(entries.get(key));
  }

  public Part require(Keyword key) {
    return find(key)
        .orElseThrow(
            () ->
                source.error(
                    source.last(),
                    "the file ends without %s; add it, or copy the file again if it is truncated",
                    key));
  }
}
