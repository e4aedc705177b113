package org.qorral.pce.io;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.qorral.circuit.InvalidInputException;

/** Tells the formats apart: by keywords, then by column names, then by the shape of the lines. */
final class Formats {
  /** How far down a title may push the first line of data. */
  static final int MAX_TITLE_LINES = 10;

  /** Two commas in one word, or one at its end, cannot be a decimal comma. */
  private static final Pattern SEPARATING_COMMA = Pattern.compile(",(?:[^\\s;,]*+,|\\s|$)");

  private Formats() {}

  static Parsed read(Source source, ReadOptions options) {
    refuseForeignFormats(source);
    if (TsplibFile.recognises(source)) {
      return TsplibReader.read(source);
    }
    Optional<Line> problemLine = GraphReader.dimacsProblemLine(source);
    if (problemLine.isPresent()) {
      return GraphReader.readDimacs(source, problemLine.get(), options);
    }
    if (!TableReader.hasKnownHeader(source)) {
      Optional<Parsed> counted = readCounted(source, options);
      if (counted.isPresent()) {
        return counted.get();
      }
    }
    return TableReader.read(source, options);
  }

  static InvalidInputException unknown(Source source, Line line) {
    return source.error(
        line,
        "'%s' fits no known format; give a graph (Gset, DIMACS, CSV edges), cities (TSPLIB, CSV"
            + " coordinates) or items (their count, the capacity, then one size a line)",
        line.text().strip());
  }

  // Both would otherwise pass for tables.
  private static void refuseForeignFormats(Source source) {
    for (Line comment : source.comments()) {
      if (comment.text().startsWith("%%MatrixMarket")) {
        throw source.error(
            comment, "Matrix Market files are not read; list the edges as source,target,weight");
      }
    }
    if (source.first().text().matches("\\s*(?:[{<].*|\\[[^A-Za-z]*)")) {
      throw unknown(source, source.first());
    }
  }

  /** The formats that open with a count of what follows. */
  private static Optional<Parsed> readCounted(Source source, ReadOptions options) {
    List<Line> all = source.lines();
    int titles = 0;
    while (titles < all.size() && !startsWithNumbers(all.get(titles))) {
      if (++titles > MAX_TITLE_LINES) {
        return Optional.empty();
      }
    }
    List<Line> lines = withoutSeparatingCommas(all.subList(titles, all.size()));
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    Optional<Parsed> parsed = readByShape(source, lines, options);
    if (parsed.isPresent()) {
      source.noticeTitle(all.subList(0, titles));
    }
    return parsed;
  }

  private static Optional<Parsed> readByShape(
      Source source, List<Line> lines, ReadOptions options) {
    List<String> header = lines.get(0).fields();
    int first = leadingNumbers(lines, 0);
    int second = leadingNumbers(lines, 1);
    int third = leadingNumbers(lines, 2);
    // A lone "3,0" is a row of two cells, not a count.
    if (header.size() == 1
        && !header.get(0).contains(",")
        && Numbers.asCount(header.get(0)).isPresent()) {
      if (second == 2 && third == 3) {
        return Optional.of(QuboReader.readOrLibrary(source, lines, options));
      }
      if (second == 0 && third >= 2) {
        return Optional.of(BinPackingReader.readOrLibrary(source, lines, options));
      }
      if (lines.size() == 1 || lines.get(1).fields().size() == 1) {
        return Optional.of(BinPackingReader.readBpplib(source, lines));
      }
    }
    boolean weightsFollow = second >= 2 && lines.get(1).fields().size() == 3;
    boolean strayWord = header.size() > 2 && second != 3;
    if (first == 2 && !strayWord) {
      boolean mayBeGraph = options.kind().orElse("maxcut").equals("maxcut");
      if (lines.size() == 1
          || (weightsFollow
              ? countsWeightedEdges(lines)
              : mayBeGraph && countsUnweightedEdges(lines))) {
        return Optional.of(
            QuboReader.isMeant(lines.subList(1, lines.size()), options)
                ? QuboReader.readSparse(source, lines, options)
                : GraphReader.readGset(source, lines));
      }
    }
    return Optional.empty();
  }

  /** A pair above triples is a header if either count fits, and else an edge without its weight. */
  private static boolean countsWeightedEdges(List<Line> lines) {
    List<String> header = lines.get(0).fields();
    long nodes = Numbers.asCount(header.get(0)).orElse(Long.MAX_VALUE);
    List<Line> body = lines.subList(1, lines.size());
    return Numbers.asCount(header.get(1)).orElse(0L) == body.size()
        || body.stream()
            .flatMap(line -> line.fields().stream().limit(2))
            .allMatch(word -> Numbers.asCount(word).orElse(0L) <= nodes);
  }

  /** Whether the first pair in a list of pairs is "nodes edges" rather than one more edge. */
  private static boolean countsUnweightedEdges(List<Line> lines) {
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

  private static int leadingNumbers(List<Line> lines, int index) {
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
    return separating ? lines.stream().map(Formats::blankUnquotedCommas).toList() : lines;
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
