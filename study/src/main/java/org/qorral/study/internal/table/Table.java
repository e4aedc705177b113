package org.qorral.study.internal.table;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows, which need not all have every column. */
public record Table(List<Row> rows) {
  public Table {
    rows = List.copyOf(rows);
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public Row first() {
    return rows.get(0);
  }

  public List<String> columns() {
    return rows.stream().flatMap(row -> row.names().stream()).distinct().toList();
  }

  public Table where(Predicate<Row> wanted) {
    return new Table(rows.stream().filter(wanted).toList());
  }

  public Table where(String column, String text) {
    return where(row -> row.text(column).equals(text));
  }

  public Table map(UnaryOperator<Row> change) {
    return new Table(rows.stream().map(change).toList());
  }

  public Table sortedBy(String column) {
    return new Table(
        rows.stream().sorted(Comparator.comparingDouble(row -> row.number(column))).toList());
  }

  public Table only(String... columns) {
    return map(row -> row.only(columns));
  }

  /** A column's different values, as they first appear. */
  public List<String> distinct(String column) {
    return rows.stream().map(row -> row.text(column)).distinct().toList();
  }

  /** The rows that agree in these columns, as they first appear. */
  public List<Table> groups(String... columns) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> Stream.of(columns).map(row::text).toList(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(Table::new)
        .toList();
  }

  /** One row per group: its columns, and what {@code summary} makes of it. */
  public Table summarise(Function<Table, Row> summary, String... columns) {
    return new Table(
        groups(columns).stream()
            .map(group -> group.first().only(columns).with(summary.apply(group)))
            .toList());
  }

  public Sample sample(String column) {
    return sample(row -> row.number(column));
  }

  public Sample sample(ToDoubleFunction<Row> value) {
    return Sample.of(rows.stream().mapToDouble(value));
  }

  public double share(Predicate<Row> counted) {
    return (double) where(counted).rows().size() / rows.size();
  }
}
