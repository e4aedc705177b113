package org.qorral.pce.io.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a table holds, and in which columns.
 *
 * @param first the source node, x, or the longitude
 * @param second the target node, y, or the latitude
 * @param weight the edge weight, or {@link #NONE}
 */
public record Columns(Content content, int first, int second, int weight) {
  public static final int NONE = -1;

  private static final Pattern WEIGHT =
      Pattern.compile("(?:edge)?weights?|w|wt|cost|value|strength|distance|length");

  public enum Content {
    EDGES(
        "(?:source|src|from|tail|start|origin)(?:node|vertex|id)?|u|i|(?:node|vertex|v|n|id)[1a]",
        "(?:target|dst|dest|destination|to|head|end)(?:node|vertex|id)?|v|j|(?:node|vertex|v|n|id)[2b]"),
    PLANE(
        "(?:pos|coord)?x(?:pos|coord|coordinate)?|easting",
        "(?:pos|coord)?y(?:pos|coord|coordinate)?|northing"),
    GLOBE("lon|lng|long|longitude", "lat|latitude");

    private final Pattern first;
    private final Pattern second;

    Content(String first, String second) {
      this.first = Pattern.compile(first);
      this.second = Pattern.compile(second);
    }
  }

  /** The columns that a header names, if it names both ends of an edge or both coordinates. */
  static Optional<Columns> named(Row header) {
    List<String> names = names(header);
    for (Content content : Content.values()) {
      int first = find(names, content.first);
      int second = find(names, content.second);
      if (first != NONE && second != NONE) {
        int weight = content == Content.EDGES ? find(names, WEIGHT) : NONE;
        return Optional.of(new Columns(content, first, second, weight));
      }
    }
    return Optional.empty();
  }

  /** The header's cells without case, punctuation or a unit in brackets. */
  static List<String> names(Row header) {
    return header.cells().stream()
        .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|[^\\p{L}\\p{N}]", ""))
        .toList();
  }

  private static int find(List<String> names, Pattern pattern) {
    int found = NONE;
    for (int column = 0; column < names.size(); column++) {
      // "weight" wins over its synonyms, wherever it stands.
      String name = names.get(column);
      if (pattern.matcher(name).matches() && (found == NONE || name.equals("weight"))) {
        found = column;
      }
    }
    return found;
  }

  boolean uses(int column) {
    return column == first || column == second || column == weight;
  }
}
