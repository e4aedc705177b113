package org.qorral.study.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.study.internal.table.Row;

/**
 * One piece of work, which is saved when it is done.
 *
 * @param labels its columns, and all that tells it from another cell with the same flags
 * @param flags those of {@code qorral solve}
 */
public record Cell(Instance instance, Row labels, Flags flags) {
  public static Cell of(Instance instance, Flags flags) {
    return new Cell(instance, Row.empty(), flags);
  }

  public Cell label(String column, String text) {
    return new Cell(instance, labels.with(column, text), flags);
  }

  public Cell label(String column, double number) {
    return new Cell(instance, labels.with(column, number), flags);
  }

  /** See {@link Flags#with}. */
  public Cell flag(String name, String value) {
    return new Cell(instance, labels, flags.with(name, value));
  }

  /** One cell for each value of a flag. */
  public Stream<Cell> each(String name, List<String> values) {
    return values.stream().map(value -> flag(name, value));
  }

  /** One cell for each run. Their seeds count up, so that runs of one number are paired. */
  public Stream<Cell> runs(int count) {
    long seed = Long.parseLong(flags.get("--seed", "1"));
    return IntStream.range(0, count)
        .mapToObj(run -> flag("--seed", String.valueOf(seed + run)).label("run", run + 1));
  }

  /** Without the device and its noise. */
  public Cell ideal() {
    Flags kept =
        flags.get("--method", "").matches("(?i)density|trajectories")
            ? flags.with("--method", "")
            : flags;
    return new Cell(
        instance,
        labels,
        kept.without(
            List.of(
                "--device",
                "--noise-scale",
                "--readout",
                "--no-gate-error",
                "--no-relaxation",
                "--idle-relaxation",
                "--trajectories",
                "--mitigate",
                "--layout",
                "--no-spare-qubits")));
  }
}
