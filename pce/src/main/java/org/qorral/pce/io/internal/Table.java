package org.qorral.pce.io.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.pce.Problem;
import org.qorral.pce.io.Format;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.io.Source;
import org.qorral.pce.io.internal.Columns.Content;

/** A table of edges or of points, with or without a title and a header. */
public final class Table {
  /** Makes a problem of a table's data. */
  public interface Reader {
    Problem read(Source source, Numbers numbers, List<Row> rows, Columns columns);
  }

  private static final int MAX_CELLS = 4 * Source.MAX_ENTRIES;

  private record Guess(Optional<Content> content) {}

  private final Source source;
  private final List<Row> rows;
  private final Optional<Integer> headerIndex;

  private Table(Source source) {
    this.source = source;
    rows = rows(source);
    headerIndex = knownHeader(rows);
  }

  /**
   * The format of a problem's tables, once for named columns and once for unnamed ones.
   *
   * @param content what the rows are; {@code PLANE} includes points on the globe
   */
  public static Stream<Format> formats(String name, String kind, Content content, Reader reader) {
    BiFunction<Source, ReadOptions, Problem> read =
        (source, options) -> of(source).read(content, reader);
    return Stream.of(
        new Format(
            name,
            Format.Evidence.COLUMN_NAMES,
            (source, options) -> hasKnownHeader(source) && of(source).holds(content, kind, options),
            read),
        new Format(
            name,
            Format.Evidence.VALUES,
            (source, options) -> of(source).holds(content, kind, options),
            read));
  }

  private static Table of(Source source) {
    return source.view(Table.class, Table::new);
  }

  /**
   * Refuses rows that form no table. Tables are the last resort, so nothing else could read them.
   */
  private boolean holds(Content content, String kind, ReadOptions options) {
    if (headerIndex.isPresent()) {
      Content named = Columns.named(rows.get(headerIndex.get())).orElseThrow().content();
      return (named == Content.EDGES) == (content == Content.EDGES);
    }
    if (width() < 2 || width() > 3) {
      return false;
    }
    return options.kind().map(kind::equals).orElseGet(() -> guess().orElse(content) == content);
  }

  private Optional<Content> guess() {
    return source
        .view(Guess.class, unused -> new Guess(ColumnGuess.contentOf(unnamedData())))
        .content();
  }

  private int width() {
    return rows.get(rows.size() / 2).width();
  }

  static boolean hasKnownHeader(Source source) {
    Separator separator = Separator.of(source.lines());
    List<Row> top =
        source.lines().stream()
            .limit(Source.MAX_TITLE_LINES + 1)
            .flatMap(line -> separator.split(line).stream())
            .toList();
    return knownHeader(top).isPresent();
  }

  private Problem read(Content content, Reader reader) {
    List<Row> data =
        headerIndex.map(index -> rows.subList(index + 1, rows.size())).orElseGet(this::unnamedData);
    int top = headerIndex.orElse(rows.size() - data.size());
    source.noticeTitle(rows.subList(0, top).stream().map(Row::line).toList());
    Columns columns =
        headerIndex.isPresent()
            ? namedColumns(rows.get(top), data)
            : ColumnGuess.columns(source, data, content);
    Row last = data.get(data.size() - 1);
    if (last.cell(0).matches("(?i)(?:grand )?totals?:?|sum:?")) {
      throw source.error(last.line(), "this looks like a row of totals; remove it");
    }
    Numbers numbers = new Numbers(source, () -> data.stream().flatMap(row -> row.cells().stream()));
    return reader.read(source, numbers, data, columns);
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
    for (int index = 0; index < Math.min(rows.size(), Source.MAX_TITLE_LINES + 1); index++) {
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

  private Columns namedColumns(Row header, List<Row> data) {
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
    return named;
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

  /** The rows under the title of a table without a known header. All must be equally wide. */
  private List<Row> unnamedData() {
    int width = width();
    int start = 0;
    while (start < Math.min(rows.size() - 1, Source.MAX_TITLE_LINES)
        && isCaption(rows, start, width)) {
      start++;
    }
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
    return data;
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
}
