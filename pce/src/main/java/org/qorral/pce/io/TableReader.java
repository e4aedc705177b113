package org.qorral.pce.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.qorral.pce.io.Columns.Content;

/** Finds a table's title, header and data, and hands it to the reader of its content. */
final class TableReader {
  private static final int MAX_CELLS = 4 * GraphReader.MAX_EDGES;

  private TableReader() {}

  static boolean hasKnownHeader(Source source) {
    Separator separator = Separator.of(source.lines());
    List<Row> top =
        source.lines().stream()
            .limit(Formats.MAX_TITLE_LINES + 1)
            .flatMap(line -> separator.split(line).stream())
            .toList();
    return knownHeader(top).isPresent();
  }

  static Parsed read(Source source, ReadOptions options) {
    List<Row> rows = rows(source);
    Optional<Integer> header = knownHeader(rows);
    return header.isPresent()
        ? readByNames(source, rows, header.get())
        : readByPosition(source, rows, options);
  }

  private static List<Row> rows(Source source) {
    Separator separator = Separator.of(source.lines());
    List<Row> rows = new ArrayList<>();
    int cells = 0;
    for (Line line : source.lines()) {
      Row row =
          separator
              .split(line)
              .orElseThrow(
                  () -> source.error(line, "a quote is left open; keep each row on one line"));
      cells += row.width();
      if (cells > MAX_CELLS) {
        throw source.error(line, "the table has over %d cells; remove unused columns", MAX_CELLS);
      }
      rows.add(row);
    }
    return rows;
  }

  // Nodes may be called x and y or i and j, so only a title may stand above a header.
  private static Optional<Integer> knownHeader(List<Row> rows) {
    for (int index = 0; index < Math.min(rows.size(), Formats.MAX_TITLE_LINES + 1); index++) {
      Optional<Columns> columns = Columns.named(rows.get(index));
      if (columns.isPresent() && !namesNodes(rows, index, columns.get())) {
        return Optional.of(index);
      }
    }
    return Optional.empty();
  }

  private static boolean namesNodes(List<Row> rows, int index, Columns columns) {
    Row row = rows.get(index);
    boolean letters = row.cell(columns.first()).length() == 1;
    boolean amongData = index > 0 && rows.get(index - 1).width() == row.width();
    boolean hasNumber = row.cells().stream().anyMatch(Numbers::isNumber);
    boolean namesBelow =
        rows.stream()
            .skip(index + 1L)
            .limit(3)
            .noneMatch(r -> Numbers.isNumber(r.cell(columns.first())));
    return hasNumber
        || (letters
            && namesBelow
            && index + 1 < rows.size()
            && (amongData || columns.content() != Content.EDGES));
  }

  private static Parsed readByNames(Source source, List<Row> rows, int headerIndex) {
    Row header = rows.get(headerIndex);
    source.noticeTitle(rows.subList(0, headerIndex).stream().map(Row::line).toList());
    List<Row> data = rows.subList(headerIndex + 1, rows.size());
    if (data.isEmpty()) {
      throw source.error(header.line(), "there are no rows under the header; add the data");
    }
    for (Row row : data) {
      if (row.width() > header.width()) {
        throw source.error(
            row.line(),
            "the row has %d cells but the header %d; name every column, and quote any cell that"
                + " holds the separator",
            row.width(),
            header.width());
      }
    }
    Columns named = Columns.named(header).orElseThrow();
    List<Integer> others =
        IntStream.range(0, header.width()).filter(column -> !named.uses(column)).boxed().toList();
    if (named.content() != Content.EDGES && Columns.names(header).contains("z")) {
      throw source.error(
          header.line(),
          "a table's cities lie in a plane; remove column z, or use TSPLIB's EUC_3D");
    }
    if (named.content() == Content.EDGES) {
      refuseUnnamedWeights(source, header, data.get(0), named, others);
      if (!others.isEmpty()) {
        source.notice(
            "ignored the columns: %s",
            String.join(", ", others.stream().map(header::cell).toList()));
      }
    }
    return readContent(source, data, named);
  }

  private static void refuseUnnamedWeights(
      Source source, Row header, Row sample, Columns named, List<Integer> others) {
    for (int column : others) {
      boolean isIndex = Columns.names(header).get(column).matches("|id|index|no|edge|edgeid");
      if (named.weight() == Columns.NONE && !isIndex && Numbers.isNumber(sample.cell(column))) {
        throw source.error(
            header.line(),
            "column '%s' may or may not hold the weights; call it weight, or remove it",
            header.cell(column));
      }
    }
  }

  private static Parsed readByPosition(Source source, List<Row> rows, ReadOptions options) {
    int width = rows.get(rows.size() / 2).width();
    if (width < 2 || width > 3 || options.kind().filter("bpp"::equals).isPresent()) {
      throw Formats.unknown(source, source.first());
    }
    int start = 0;
    while (start < Math.min(rows.size() - 1, Formats.MAX_TITLE_LINES)
        && isCaption(rows, start, width)) {
      start++;
    }
    source.noticeTitle(rows.subList(0, start).stream().map(Row::line).toList());
    List<Row> data = rows.subList(start, rows.size());
    for (Row row : data) {
      if (row.width() != width) {
        throw source.error(
            row.line(),
            "'%s' does not have the %d cells of the other rows; correct or remove it",
            row.line().text().strip(),
            width);
      }
    }
    return readContent(source, data, ColumnGuess.of(source, data, options));
  }

  /** Whether a row is a title or a header of unknown names: words that the data does not use. */
  private static boolean isCaption(List<Row> rows, int index, int width) {
    Row row = rows.get(index);
    if (row.width() == width) {
      boolean numbersBelow = Numbers.isNumber(rows.get(rows.size() - 1).cell(width - 1));
      if (!numbersBelow || row.cells().stream().anyMatch(Numbers::isNumber)) {
        return false;
      }
    }
    return !Numbers.isNumber(row.cell(0)) && !sharesName(rows, index);
  }

  /** Whether a later row starts with one of the words that start this one. */
  static boolean sharesName(List<Row> rows, int index) {
    Set<String> names = new HashSet<>(List.of(rows.get(index).cell(0), rows.get(index).cell(1)));
    names.removeIf(name -> name.isEmpty() || Numbers.isNumber(name));
    return rows.stream()
        .skip(index + 1L)
        .anyMatch(row -> names.contains(row.cell(0)) || names.contains(row.cell(1)));
  }

  private static Parsed readContent(Source source, List<Row> data, Columns columns) {
    Row last = data.get(data.size() - 1);
    if (last.cell(0).matches("(?i)(?:grand )?totals?:?|sum:?")) {
      throw source.error(last.line(), "this looks like a row of totals; remove it");
    }
    Numbers numbers = new Numbers(source, () -> data.stream().flatMap(row -> row.cells().stream()));
    return columns.content() == Content.EDGES
        ? new Parsed(EdgeTable.read(source, numbers, data, columns), "csv-edges")
        : new Parsed(CityTable.read(source, numbers, data, columns), "csv-coordinates");
  }
}
