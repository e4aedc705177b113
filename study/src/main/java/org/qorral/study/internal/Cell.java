package org.qorral.study.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Method;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.pce.spec.Split;
import org.qorral.study.internal.table.Row;

/**
 * One piece of work, which is saved when it is done.
 *
 * @param labels its columns in the study's tables
 */
public record Cell(Instance instance, Row labels, RunSpec spec) {
  public Cell label(String column, String text) {
    return new Cell(instance, labels.with(column, text), spec);
  }

  public Cell label(String column, double number) {
    return new Cell(instance, labels.with(column, number), spec);
  }

  public Cell with(RunSpec changed) {
    return new Cell(instance, labels, changed);
  }

  public <T> Cell with(Setting<T> setting, T value) {
    return with(spec.with(setting, value));
  }

  /** One cell for each different value, or this one alone if there is none. */
  public <T> Stream<Cell> each(Setting<T> setting, List<T> values) {
    return values.isEmpty()
        ? Stream.of(this)
        : values.stream().distinct().map(value -> with(setting, value));
  }

  /** One cell for each run. Their seeds count up, so that runs of one number are paired. */
  public Stream<Cell> runs(int count) {
    return IntStream.range(0, count)
        .mapToObj(run -> with(Settings.SEED, spec.get(Settings.SEED) + run).label("run", run + 1));
  }

  /** Without the device and all that goes with one. */
  public Cell ideal() {
    Method method = spec.get(Settings.METHOD);
    RunSpec kept =
        method == Method.DENSITY || method == Method.TRAJECTORIES
            ? spec.without(Settings.METHOD)
            : spec;
    return with(
        kept.without(Settings.NOISE)
            .without(
                Settings.TRAJECTORIES,
                Settings.MITIGATE,
                Settings.LAYOUT,
                Settings.NO_SPARE_QUBITS));
  }

  /** Without shots, and so without a split of them. */
  public Cell exact() {
    RunSpec kept = spec.without(Settings.SHOTS, Settings.SHARES);
    return with(
        kept.get(Settings.SPLIT) == Split.SHOTS
            ? kept.with(Settings.SPLIT, Split.POPULATION)
            : kept);
  }
}
