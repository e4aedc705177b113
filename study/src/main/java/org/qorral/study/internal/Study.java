package org.qorral.study.internal;

import java.util.List;
import java.util.stream.Stream;
import org.qorral.pce.run.Unused;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Table;

/** A question: the cells that answer it, how one is measured, and what their rows show. */
public interface Study {
  /** What its cells do, and so which settings of a solve it takes. */
  enum Work {
    TRANSPILE,
    EVALUATE,
    SOLVE,
    TIME;

    public boolean optimises() {
      return this == SOLVE || this == TIME;
    }

    public List<Setting<?>> settings() {
      return switch (this) {
        case TRANSPILE ->
            Settings.join(
                List.of(Settings.MODEL, List.of(Settings.LAYOUT, Settings.NO_SPARE_QUBITS)));
        case EVALUATE -> Settings.evaluation();
        case SOLVE, TIME -> Settings.join(List.of(Settings.evaluation(), Settings.search()));
      };
    }
  }

  String name();

  String question();

  Work work();

  /** Its own settings. Each hides a solve's setting of the same name. */
  List<Setting<?>> settings();

  /**
   * The cells of one instance, each made from {@code base}.
   *
   * @param given has the study's own settings
   */
  Stream<Cell> plan(Cell base, RunSpec given, Lab lab);

  /** Adds those of its own settings that {@link #plan} passes over. */
  default void noteUnused(RunSpec given, Unused unused) {}

  List<Row> measure(Cell cell, Trial trial);

  /** The rows have their instance's and their cell's columns too. There is at least one. */
  void analyse(Table rows, Findings into);
}
