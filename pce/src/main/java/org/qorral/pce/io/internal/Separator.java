package org.qorral.pce.io.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.qorral.pce.io.Line;

/** What stands between a table's cells, in order of preference. Quotes work as in RFC 4180. */
enum Separator {
  SEMICOLON(';'),
  TAB('\t'),
  COMMA(','),
  BAR('|'),
  SPACE(' ');

  private static final int SAMPLE_LINES = 200;
  private static final Pattern TRAILING_COMMENT = Pattern.compile("\\s#\\s");

  private final char symbol;

  Separator(char symbol) {
    this.symbol = symbol;
  }

  /** The first separator that divides at least half of the lines. */
  static Separator of(List<Line> lines) {
    List<Line> sample = lines.subList(0, Math.min(lines.size(), SAMPLE_LINES));
    for (Separator separator : values()) {
      if (2 * sample.stream().filter(separator::divides).count() >= sample.size()) {
        return separator;
      }
    }
    return SPACE;
  }

  private boolean divides(Line line) {
    return split(line).filter(row -> row.width() > 1).isPresent()
        && !(this == COMMA && hasOnlyDecimalCommas(line));
  }

  // As in "1 2 0,5".
  private static boolean hasOnlyDecimalCommas(Line line) {
    List<String> words = line.fields();
    return words.size() > 1
        && words.stream().filter(w -> w.contains(",")).allMatch(Numbers::isNumber);
  }

  /** Empty if the line leaves a quote open. */
  Optional<Row> split(Line line) {
    String text = TRAILING_COMMENT.split(line.text(), 2)[0];
    if (this == SPACE) {
      text = text.strip().replaceAll("\\s+", " ");
    }
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    boolean blank = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quoted && text.startsWith("\"\"", i)) {
        cell.append(c);
        i++;
      } else if (c == '"' && (quoted || blank)) {
        quoted = !quoted;
        blank = false;
      } else if (c == symbol && !quoted) {
        cells.add(finish(cell));
        blank = true;
      } else {
        cell.append(c);
        blank &= Character.isWhitespace(c);
      }
    }
    cells.add(finish(cell));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return quoted ? Optional.empty() : Optional.of(new Row(line, List.copyOf(cells)));
  }

  // An accent may be stored with its letter or apart from it, and the name is the same.
  private static String finish(StringBuilder cell) {
    String text = Normalizer.normalize(cell, Normalizer.Form.NFC).strip();
    cell.setLength(0);
    return text;
  }
}
