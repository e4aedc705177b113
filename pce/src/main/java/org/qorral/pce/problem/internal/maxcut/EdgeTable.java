package org.qorral.pce.problem.internal.maxcut;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.qorral.pce.io.Source;
import org.qorral.pce.io.internal.Columns;
import org.qorral.pce.io.internal.Numbers;
import org.qorral.pce.io.internal.Row;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.problem.MaxCut.Edge;

/** A graph from a table with one edge a row, between numbered or named nodes. */
final class EdgeTable {
  /** Numbers this much sparser than the nodes they label are identifiers, not positions. */
  private static final int MAX_NUMBERS_PER_NODE = 10;

  private static final int NAMES_SHOWN = 5;

  private EdgeTable() {}

  static MaxCut read(Source source, Numbers numbers, List<Row> rows, Columns columns) {
    if (rows.size() > Source.MAX_ENTRIES) {
      throw source.error(
          source.last(), "there are over %d edges; use a smaller graph", Source.MAX_ENTRIES);
    }
    Map<String, Integer> indices = indices(source, labels(source, rows, columns));
    List<Edge> edges = new ArrayList<>();
    int nodes = 0;
    for (Row row : rows) {
      int u = indices.getOrDefault(row.cell(columns.first()), -1);
      int v = indices.getOrDefault(row.cell(columns.second()), -1);
      if (u == v) {
        throw GraphReader.loop(source, row.line(), row.cell(columns.first()));
      }
      double weight =
          columns.weight() == Columns.NONE
              ? 1
              : numbers.real(row.line(), row.cell(columns.weight()), "the weight");
      edges.add(new Edge(u, v, weight));
      nodes = Math.max(nodes, Math.max(u, v) + 1);
    }
    return GraphReader.addingRepeats(source, source.last(), nodes, edges);
  }

  /** The nodes' labels in order of first appearance. */
  private static Set<String> labels(Source source, List<Row> rows, Columns columns) {
    Set<String> labels = new LinkedHashSet<>();
    boolean numbered = mostlyNumbered(rows, columns);
    for (Row row : rows) {
      for (String label : List.of(row.cell(columns.first()), row.cell(columns.second()))) {
        if (label.isEmpty()) {
          throw source.error(row.line(), "the edge lacks a node; name both ends or remove the row");
        }
        if (numbered && Numbers.asCount(label).isEmpty()) {
          throw source.error(
              row.line(),
              "a node is '%s' while the others are whole numbers from 0 up; correct or remove the row",
              label);
        }
        labels.add(label);
      }
    }
    return labels;
  }

  private static boolean mostlyNumbered(List<Row> rows, Columns columns) {
    long numbered =
        rows.stream()
            .filter(row -> Numbers.isNumber(row.cell(columns.first())))
            .filter(row -> Numbers.isNumber(row.cell(columns.second())))
            .count();
    return 2 * numbered > rows.size();
  }

  private static Map<String, Integer> indices(Source source, Set<String> labels) {
    return labels.stream().allMatch(label -> Numbers.asCount(label).isPresent())
        ? byNumber(source, labels)
        : byAppearance(source, labels);
  }

  private static Map<String, Integer> byNumber(Source source, Set<String> labels) {
    long[] used = labels.stream().mapToLong(EdgeTable::number).distinct().sorted().toArray();
    long base = Math.min(used[0], 1);
    long last = used[used.length - 1];
    boolean positions =
        last - base < Math.min(MaxCut.MAX_NODES, (long) MAX_NUMBERS_PER_NODE * used.length);
    if (positions) {
      source.notice("nodes are numbered from %d to %d, and a solution lists them so", base, last);
    } else {
      source.notice(
          "a solution lists the %d nodes that occur, by rising number from %d to %d",
          used.length, used[0], last);
    }
    Map<String, Integer> indices = new HashMap<>();
    for (String label : labels) {
      long number = number(label);
      indices.put(label, positions ? (int) (number - base) : Arrays.binarySearch(used, number));
    }
    return indices;
  }

  private static long number(String label) {
    return Numbers.asCount(label).orElseThrow();
  }

  private static Map<String, Integer> byAppearance(Source source, Set<String> labels) {
    source.notice(
        "a solution lists the %d nodes in order of first appearance: %s%s",
        labels.size(),
        String.join(", ", labels.stream().limit(NAMES_SHOWN).toList()),
        labels.size() > NAMES_SHOWN ? ", ..." : "");
    noticeLookalikes(source, labels);
    source.comments().stream()
        .filter(line -> line.number() > source.first().number())
        .filter(line -> line.text().matches("[#%]\\p{L}.*"))
        .findFirst()
        .ifPresent(
            line ->
                source.notice(
                    "lines such as line %d are comments; quote a name that starts with # or %%",
                    line.number()));
    Map<String, Integer> indices = new HashMap<>();
    for (String label : labels) {
      indices.put(label, indices.size());
    }
    return indices;
  }

  private static void noticeLookalikes(Source source, Set<String> labels) {
    Map<String, String> byOutline = new HashMap<>();
    for (String label : labels) {
      String folded = Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      String earlier = byOutline.putIfAbsent(folded.replaceAll("[\\s.]", ""), label);
      if (earlier != null) {
        source.notice(
            "'%s' and '%s' are read as different nodes; spell them alike if they are one",
            earlier, label);
        return;
      }
    }
  }
}
