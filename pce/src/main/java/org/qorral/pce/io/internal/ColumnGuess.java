package org.qorral.pce.io.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.Source;
import org.qorral.pce.io.internal.Columns.Content;

/** Decides whether two or three unnamed columns hold edges or coordinates. */
final class ColumnGuess {
  private final List<Row> rows;
  private final int width;

  private ColumnGuess(List<Row> rows) {
    this.rows = rows;
    this.width = rows.get(0).width();
  }

  /** Empty where the values fit edges and coordinates alike. */
  static Optional<Content> contentOf(List<Row> rows) {
    return new ColumnGuess(rows).content();
  }

  /** The columns of unnamed rows that hold {@code content}, of which the user is told. */
  static Columns columns(Source source, List<Row> rows, Content content) {
    Line first = rows.get(0).line();
    int width = rows.get(0).width();
    boolean wide = width == 3;
    if (content == Content.PLANE) {
      source.notice("the columns are read as %s", wide ? "name, x, y" : "x, y");
      return new Columns(Content.PLANE, width - 2, width - 1, Columns.NONE);
    }
    if (!wide && !Numbers.isNumber(rows.get(0).cell(0)) && !Table.sharesName(rows, 0)) {
      throw source.error(
          first,
          "'%s' could be a header or an edge; start the file with the header source,target",
          first.text().strip());
    }
    source.notice("the columns are read as %s", wide ? "source, target, weight" : "source, target");
    return new Columns(Content.EDGES, 0, 1, wide ? 2 : Columns.NONE);
  }

  private Optional<Content> content() {
    if (mostlyWords(1) || (width == 2 && mostlyWords(0))) {
      return Optional.of(Content.EDGES);
    }
    boolean couldBeNodes = allCounts(0) && allCounts(1);
    if (couldBeNodes && isConnectedGraph()) {
      return Optional.of(Content.EDGES);
    }
    if (width == 2) {
      return couldBeNodes || !hasFractionOrSign() ? Optional.empty() : Optional.of(Content.PLANE);
    }
    // In three columns of coordinates, the first tells the cities apart.
    if (rows.stream().map(row -> row.cell(0)).distinct().count() < rows.size()) {
      return couldBeNodes ? Optional.of(Content.EDGES) : Optional.empty();
    }
    boolean numberedCities = numbersTheRows() && (hasFractionOrSign() || exceedsNodeNumbers());
    return mostlyWords(0) || numberedCities ? Optional.of(Content.PLANE) : Optional.empty();
  }

  private boolean mostlyWords(int column) {
    return 2 * rows.stream().filter(row -> !Numbers.isNumber(row.cell(column))).count()
        > rows.size();
  }

  private boolean allCounts(int column) {
    return rows.stream().allMatch(row -> Numbers.asCount(row.cell(column)).isPresent());
  }

  /** Whether the first two columns hold a number that cannot be a node. */
  private boolean hasFractionOrSign() {
    return rows.stream()
        .flatMap(row -> row.cells().stream().limit(2))
        .anyMatch(cell -> Numbers.isNumber(cell) && Numbers.asCount(cell).isEmpty());
  }

  private boolean numbersTheRows() {
    long base = count(rows.get(0), 0);
    return (base == 0 || base == 1)
        && IntStream.range(0, rows.size()).allMatch(i -> count(rows.get(i), 0) == base + i);
  }

  // Each edge brings at most two nodes.
  private boolean exceedsNodeNumbers() {
    return rows.stream().anyMatch(row -> count(row, 1) > 2L * rows.size());
  }

  /** Whether the pairs link every number from 0 or 1 to the largest, with none paired to itself. */
  private boolean isConnectedGraph() {
    Map<Long, List<Long>> neighbours = new HashMap<>();
    for (Row row : rows) {
      long u = count(row, 0);
      long v = count(row, 1);
      if (u == v) {
        return false;
      }
      neighbours.computeIfAbsent(u, node -> new ArrayList<>()).add(v);
      neighbours.computeIfAbsent(v, node -> new ArrayList<>()).add(u);
    }
    LongSummaryStatistics range =
        neighbours.keySet().stream().mapToLong(n -> n).summaryStatistics();
    Set<Long> reached = new HashSet<>(List.of(range.getMin()));
    Queue<Long> frontier = new ArrayDeque<>(reached);
    while (!frontier.isEmpty()) {
      for (long next : neighbours.getOrDefault(frontier.remove(), List.of())) {
        if (reached.add(next)) {
          frontier.add(next);
        }
      }
    }
    return range.getMin() <= 1 && reached.size() == range.getMax() - range.getMin() + 1;
  }

  private static long count(Row row, int column) {
    return Numbers.asCount(row.cell(column)).orElse(-1L);
  }
}
