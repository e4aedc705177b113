package org.qorral.study.internal;

import java.util.List;
import java.util.stream.Stream;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Table;

/** A question: the cells that answer it, how one is measured, and what their rows show. */
public interface Study {
  /** What its cells do, and so which flags of {@code qorral solve} it takes. */
  enum Work {
    TRANSPILE,
    EVALUATE,
    SOLVE,
    TIME
  }

  /** A flag of its own. It hides a flag of {@code solve} with that name. */
  record Setting(String name, String label, String description) {}

  String name();

  String question();

  Work work();

  List<Setting> settings();

  /**
   * The cells of one instance, each made from {@code base}, which has the flags that were passed
   * on.
   */
  Stream<Cell> plan(Cell base, Flags given, Lab lab);

  List<Row> measure(Cell cell, Trial trial);

  /** The rows have their instance's and their cell's columns too. There is at least one. */
  void analyse(Table rows, Findings into);
}
