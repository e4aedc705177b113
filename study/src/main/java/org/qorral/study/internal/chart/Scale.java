package org.qorral.study.internal.chart;

import java.util.List;

/**
 * An axis.
 *
 * @param categories the names of the positions 0, 1, 2 and so on, if it is of that kind
 */
public record Scale(String label, Kind kind, List<String> categories) {
  enum Kind {
    LINEAR,
    WHOLE,
    SHARE,
    UNIT,
    LOG,
    CATEGORIES,
    HIDDEN
  }

  public static Scale linear(String label) {
    return new Scale(label, Kind.LINEAR, List.of());
  }

  /** With ticks at whole numbers only. */
  public static Scale whole(String label) {
    return new Scale(label, Kind.WHOLE, List.of());
  }

  /** From 0 to 1, shown as percentages. */
  public static Scale share(String label) {
    return new Scale(label, Kind.SHARE, List.of());
  }

  /** From 0 to 1. */
  public static Scale unit(String label) {
    return new Scale(label, Kind.UNIT, List.of());
  }

  public static Scale log(String label) {
    return new Scale(label, Kind.LOG, List.of());
  }

  public static Scale categories(String label, List<String> names) {
    return new Scale(label, Kind.CATEGORIES, names);
  }

  /** For a drawing whose coordinates mean nothing. */
  public static Scale hidden() {
    return new Scale("", Kind.HIDDEN, List.of());
  }
}
