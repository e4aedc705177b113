package org.qorral.pce.io.internal;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.qorral.pce.Problem;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.Source;

/** A file that opens with a count of what follows, perhaps under a title. */
public final class CountedLines {
  /** Two commas in one word, or one at its end, cannot be a decimal comma. */
  private static final Pattern SEPARATING_COMMA = Pattern.compile(",(?:[^\\s;,]*+,|\\s|$)");

  private final List<Line> title;

  /** From the counts on, or empty if the file is of another kind. */
  private final List<Line> lines;

  private CountedLines(Source source) {
    List<Line> all = source.lines();
    title =
        all.stream()
            .limit(Source.MAX_TITLE_LINES + 1)
            .takeWhile(line -> !startsWithNumbers(line))
            .toList();
    lines =
        title.size() > Source.MAX_TITLE_LINES || Table.hasKnownHeader(source)
            ? List.of()
            : withoutSeparatingCommas(all.subList(title.size(), all.size()));
  }

  public static CountedLines of(Source source) {
    return source.view(CountedLines.class, CountedLines::new);
  }

  /** Hands {@code reader} the lines from the counts on, and tells the user of the title. */
  public static Problem read(Source source, Function<List<Line>, Problem> reader) {
    CountedLines file = of(source);
    Problem problem = reader.apply(file.lines);
    source.noticeTitle(file.title);
    return problem;
  }

  /** Whether the first line holds one count and nothing else. */
  public boolean opensWithOneCount() {
    // A lone "3,0" is a row of two cells, not a count.
    return width(0) == 1
        && !lines.get(0).fields().get(0).contains(",")
        && Numbers.asCount(lines.get(0).fields().get(0)).isPresent();
  }

  /** Whether "size entries" stands above lines of "i j weight", or of "i j" if that is allowed. */
  public boolean listsEntries(boolean weightsOptional) {
    boolean strayWord = width(0) > 2 && leadingNumbers(1) != 3;
    if (leadingNumbers(0) != 2 || strayWord) {
      return false;
    }
    boolean weighted = leadingNumbers(1) >= 2 && width(1) == 3;
    return lines.size() == 1 || (weighted ? countsTriples() : weightsOptional && countsPairs());
  }

  /** Whether a line under the counts is "i i weight". */
  public boolean hasDiagonalEntry() {
    return lines.stream()
        .skip(1)
        .map(Line::fields)
        .anyMatch(fields -> fields.size() == 3 && fields.get(0).equals(fields.get(1)));
  }

  /** The number of lines from the counts on. */
  public int size() {
    return lines.size();
  }

  /** How many fields the line of this index has; 0 if there is no such line. */
  public int width(int index) {
    return index < lines.size() ? lines.get(index).fields().size() : 0;
  }

  /** A pair above triples is a header if either count fits, and else an edge without its weight. */
  private boolean countsTriples() {
    List<String> header = lines.get(0).fields();
    long nodes = Numbers.asCount(header.get(0)).orElse(Long.MAX_VALUE);
    List<Line> body = lines.subList(1, lines.size());
    return Numbers.asCount(header.get(1)).orElse(0L) == body.size()
        || body.stream()
            .flatMap(line -> line.fields().stream().limit(2))
            .allMatch(word -> Numbers.asCount(word).orElse(0L) <= nodes);
  }

  /** Whether the first pair in a list of pairs is "nodes edges" rather than one more edge. */
  private boolean countsPairs() {
    List<String> header = lines.get(0).fields();
    long nodes = Numbers.asCount(header.get(0)).orElse(0L);
    long edges = Numbers.asCount(header.get(1)).orElse(0L);
    List<Line> body = lines.subList(1, lines.size());
    // A truncated file announces more edges than it has, and more than it has nodes.
    return (edges == body.size() || (edges > body.size() && edges > nodes))
        && body.stream()
            .flatMap(line -> line.fields().stream())
            .allMatch(word -> Numbers.asCount(word).filter(node -> node <= nodes).isPresent());
  }

  private static boolean startsWithNumbers(Line line) {
    List<String> words = new Line(0, line.text().replace(',', ' ')).fields();
    return !words.isEmpty() && words.stream().limit(2).allMatch(Numbers::isNumber);
  }

  /** How many numbers the line of this index starts with; 0 if there is no such line. */
  public int leadingNumbers(int index) {
    return index < lines.size()
        ? (int) lines.get(index).fields().stream().takeWhile(Numbers::isNumber).count()
        : 0;
  }

  private static List<Line> withoutSeparatingCommas(List<Line> lines) {
    boolean separating =
        lines.stream()
            .limit(3)
            .anyMatch(line -> SEPARATING_COMMA.matcher(String.join(" ", line.fields())).find());
    // Quotes protect a comma inside a number, which must then stay for Numbers to judge.
    return separating ? lines.stream().map(CountedLines::blankUnquotedCommas).toList() : lines;
  }

  private static Line blankUnquotedCommas(Line line) {
    char[] text = line.text().toCharArray();
    boolean quoted = false;
    for (int i = 0; i < text.length; i++) {
      quoted ^= text[i] == '"';
      if (text[i] == ',' && !quoted) {
        text[i] = ' ';
      }
    }
    return new Line(line.number(), new String(text));
  }
}
