package org.qorral.study.internal.studies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Batch;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Method;
import org.qorral.circuit.RandomStreams;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.pce.Model;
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

/** The error of sampled correlators at random angles, against the exact ideal ones. */
final class ShotsStudy implements Study {
  private static final Setting<List<Long>> SHOTS =
      Settings.SHOTS
          .list("LIST", "Default: 1e2,1e3,1e4,1e5,1e6,1e7.")
          .allowing(shots -> !shots.isEmpty(), "at least one number")
          .withDefault(List.of(100L, 1000L, 10_000L, 100_000L, 1_000_000L, 10_000_000L));
  private static final Setting<Integer> RUNS =
      Studies.runs(10)
          .withHelp("N", "Random sets of angles, the same for every number of shots. Default: 10.");
  private static final Setting<String> DEVICE =
      Studies.DEVICE.withHelp(
          "NAME|FILE",
          "Measured beside the ideal circuit: sherbrooke (default), a calibration file, or none.");

  @Override
  public String name() {
    return "shots";
  }

  @Override
  public String question() {
    return "How many shots?";
  }

  @Override
  public Work work() {
    return Work.EVALUATE;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Studies.ORDERS, SHOTS, RUNS, DEVICE);
  }

  @Override
  public Stream<Cell> plan(Cell base, RunSpec given, Lab lab) {
    List<Cell> devices =
        given.get(DEVICE).equals("none")
            ? List.of(base.ideal())
            : List.of(base.ideal(), base.with(Settings.DEVICE, given.get(DEVICE)));
    Cell reference =
        devices.get(devices.size() - 1).with(Settings.SHOTS, Collections.max(given.get(SHOTS)));
    return devices.stream()
        .flatMap(cell -> cell.each(Settings.K, given.get(Studies.ORDERS)))
        .flatMap(cell -> cell.each(Settings.SHOTS, given.get(SHOTS)))
        .map(cell -> lab.like(reference, cell))
        .map(cell -> cell.label("runs", given.get(RUNS)));
  }

  @Override
  public List<Row> measure(Cell cell, Trial trial) {
    Batch angles = trial.randomAngles((int) cell.labels().number("runs"));
    long shots = trial.plan().shots();
    Model model = trial.model();
    Execution ideal =
        Execution.exact().withOptions(CompileOptions.defaults().withMethod(Method.STATEVECTOR));
    double[] exact =
        model.correlators(
            trial.pool().load(model.circuit(), model.encoding().measurements(), ideal), angles, 0);
    PoolCircuit circuit = trial.load();
    circuit.announce();
    double[] sampled =
        model.correlators(
            circuit, angles, RandomStreams.hash(trial.plan().get(Settings.SEED), shots));
    int variables = trial.model().problem().variables();
    Row common =
        trial
            .circuit()
            .with("device", trial.noise().map(noise -> noise.device().name()).orElse("ideal"))
            .with("method", circuit.compilation().method().label())
            .with("shots", (double) shots);
    return IntStream.range(0, angles.size())
        .mapToObj(
            run -> {
              Sample errors =
                  Sample.of(
                      IntStream.range(run * variables, (run + 1) * variables)
                          .mapToDouble(i -> Math.abs(sampled[i] - exact[i])));
              return common
                  .with("run", run + 1)
                  .with("mean_error", errors.mean())
                  .with("max_error", errors.most());
            })
        .toList();
  }

  @Override
  public void analyse(Table rows, Findings into) {
    Table summary =
        rows.summarise(
                runs ->
                    Row.empty()
                        .with("runs", runs.rows().size())
                        .with("mean_error", runs.sample("mean_error").mean())
                        .with("mean_error_deviation", runs.sample("mean_error").deviation())
                        .with("max_error", runs.sample("max_error").mean())
                        .with("max_error_deviation", runs.sample("max_error").deviation()),
                "instance",
                "k",
                "qubits",
                "device",
                "method",
                "shots")
            .sortedBy("shots");
    Sample shots = rows.sample("shots");
    Series law =
        new Series(
            "1/√shots",
            Series.GREY,
            Series.Style.DASHED,
            DoubleStream.of(shots.least(), shots.most())
                .mapToObj(n -> Point.at(n, 1 / Math.sqrt(n)))
                .toList());
    List<String> devices = summary.distinct("device");
    List<Series> overview = new ArrayList<>(List.of(law));
    for (Table panel : summary.groups("device", "k")) {
      String device = panel.first().text("device");
      String k = panel.first().text("k");
      boolean ideal = device.equals("ideal");
      Table last = panel.where(row -> row.number("shots") == panel.sample("shots").most());
      into.say(
          device
              + ", k = "
              + k
              + ": the mean error at "
              + last.first().text("shots")
              + " shots is "
              + Cells.shown(last.sample("mean_error").mean())
              + " over the instances, from "
              + Cells.shown(last.sample("mean_error").least())
              + " to "
              + Cells.shown(last.sample("mean_error").most())
              + ".");
      overview.add(
          Series.of(
              device + ", k = " + k,
              summary.distinct("k").indexOf(k),
              ideal ? Series.Style.HOLLOW_JOINED : Series.Style.JOINED,
              panel.summarise(
                  same -> Row.empty().with("error", same.sample("mean_error").mean()), "shots"),
              row -> Point.at(row.number("shots"), row.number("error"))));
    }
    String runs = rows.first().text("runs") + " random sets of angles.";
    into.draw(
        new Figure.Plot(
            "overview",
            "Error of the correlators against shots",
            "Mean over " + rows.distinct("instance").size() + " instances and " + runs,
            Scale.log("shots per basis"),
            Scale.log("mean absolute error"),
            overview));
    for (Table panel : summary.groups("device", "k")) {
      String device = panel.first().text("device");
      for (String kind : List.of("mean", "max")) {
        List<Series> series =
            new ArrayList<>(
                Studies.seriesBy(
                    panel,
                    "instance",
                    "",
                    Series.Style.JOINED,
                    row ->
                        Point.around(
                            row.number("shots"),
                            row.number(kind + "_error"),
                            row.number(kind + "_error_deviation"))));
        series.add(law);
        String label = (kind.equals("mean") ? "mean" : "largest") + " absolute error";
        into.draw(
            new Figure.Plot(
                kind
                    + "-error-"
                    + (devices.indexOf(device) == devices.indexOf("ideal") ? "ideal" : "device")
                    + "-k"
                    + (int) panel.first().number("k"),
                "The " + label + ": " + device + ", k = " + panel.first().text("k"),
                "Mean and standard deviation over " + runs,
                Scale.log("shots per basis"),
                Scale.log(label),
                series));
      }
    }
    into.list(
        "summary",
        "Errors are against the exact, noiseless correlators. Where the method is trajectories, their own sampling error is part of the floor.",
        summary);
    into.list("results", "One row per set of angles and number of shots.", rows);
  }
}
