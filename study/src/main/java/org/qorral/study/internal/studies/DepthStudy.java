package org.qorral.study.internal.studies;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Operation;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.transpile.Reports;
import org.qorral.circuit.transpile.Transpiler;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.study.internal.Cell;
import org.qorral.study.internal.Findings;
import org.qorral.study.internal.Lab;
import org.qorral.study.internal.Study;
import org.qorral.study.internal.Trial;
import org.qorral.study.internal.chart.Figure;
import org.qorral.study.internal.chart.Point;
import org.qorral.study.internal.chart.Scale;
import org.qorral.study.internal.chart.Series;
import org.qorral.study.internal.table.Cells;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Sample;
import org.qorral.study.internal.table.Table;

/** The circuit as written, beside what a device has to run. */
final class DepthStudy implements Study {

  @Override
  public String name() {
    return "depth";
  }

  @Override
  public String question() {
    return "What does transpiling cost?";
  }

  @Override
  public Work work() {
    return Work.TRANSPILE;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Studies.ORDERS, Studies.DEVICE);
  }

  @Override
  public Stream<Cell> plan(Cell base, RunSpec given, Lab lab) {
    return base.with(Settings.DEVICE, given.get(Studies.DEVICE))
        .each(Settings.K, given.get(Studies.ORDERS));
  }

  /** The transpiler's report, with the cost of each basis. */
  static JsonNode transpile(Trial trial, Device device) {
    return Reports.of(
        Transpiler.transpile(trial.model().circuit(), device, trial.plan().options()), device);
  }

  @Override
  public List<Row> measure(Cell cell, Trial trial) {
    Circuit circuit = trial.model().circuit();
    int[] depths = new int[circuit.qubits()];
    for (Operation operation : circuit.operations()) {
      int depth =
          1 + operation.qubits().stream().mapToInt(qubit -> depths[qubit]).max().orElseThrow();
      operation.qubits().forEach(qubit -> depths[qubit] = depth);
    }
    Device device = trial.noise().orElseThrow().device();
    JsonNode report = transpile(trial, device);
    ToDoubleFunction<String> most =
        pointer ->
            report
                .get("bases")
                .valueStream()
                .mapToDouble(basis -> basis.at(pointer).asDouble())
                .max()
                .orElseThrow();
    return List.of(
        trial
            .circuit()
            .with("ideal_depth", IntStream.of(depths).max().orElseThrow() + 2)
            .with(
                "ideal_pair_gates",
                (double)
                    circuit.operations().stream()
                        .filter(operation -> operation.qubits().size() == 2)
                        .count())
            .with("device", device.name())
            .with("device_depth", most.applyAsDouble("/depth"))
            .with("device_pair_gates", most.applyAsDouble("/gates/ecr"))
            .with("swaps", report.get("swaps").asDouble())
            .with("qubits_used", report.get("qubits_used").asDouble())
            .with("duration_us", most.applyAsDouble("/duration_ns") / 1000));
  }

  @Override
  public void analyse(Table rows, Findings into) {
    String device = rows.first().text("device");
    Table sorted = rows.sortedBy("variables").sortedBy("k");
    for (String column : List.of("depth", "pair_gates")) {
      String what = column.equals("depth") ? "depth" : "two-qubit gates";
      Sample growth =
          rows.sample(row -> row.number("device_" + column) / row.number("ideal_" + column));
      into.say(
          "On "
              + device
              + ", the circuit has "
              + Cells.shown(growth.least())
              + " to "
              + Cells.shown(growth.most())
              + " times the "
              + what
              + ".");
      List<Series> series =
          new ArrayList<>(
              Studies.seriesBy(
                  sorted,
                  "k",
                  device + ", k = ",
                  Series.Style.JOINED,
                  row -> Point.at(row.number("variables"), row.number("device_" + column))));
      series.addAll(
          Studies.seriesBy(
              sorted,
              "k",
              "ideal, k = ",
              Series.Style.HOLLOW_JOINED,
              row -> Point.at(row.number("variables"), row.number("ideal_" + column))));
      into.draw(
          new Figure.Plot(
              column.replace('_', '-'),
              "The circuit's " + what + ", ideal and transpiled",
              column.equals("depth")
                  ? "With the change of basis and the measurement."
                  : "Pair rotations when ideal, and ECRs on the device.",
              Scale.whole("binary variables m"),
              Scale.log(column.equals("depth") ? "depth (layers of gates)" : what),
              series));
    }
    into.list(
        "results",
        "Of the three bases, the costliest. A device's pair gates are ECRs.",
        rows.map(
            row ->
                row.only(
                    "instance",
                    "problem",
                    "variables",
                    "k",
                    "qubits",
                    "layers",
                    "parameters",
                    "ideal_depth",
                    "ideal_pair_gates",
                    "device",
                    "device_depth",
                    "device_pair_gates",
                    "swaps",
                    "qubits_used",
                    "duration_us")));
  }
}
