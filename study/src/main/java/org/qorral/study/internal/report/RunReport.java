package org.qorral.study.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.circuit.io.Json;
import org.qorral.coordinator.SavedRun;
import org.qorral.study.internal.chart.Figure;
import org.qorral.study.internal.chart.Point;
import org.qorral.study.internal.chart.Scale;
import org.qorral.study.internal.chart.Series;
import org.qorral.study.internal.table.Cells;
import org.qorral.study.internal.table.Row;
import org.qorral.study.internal.table.Sample;

/** The report of one solve: its convergence, its correlators and its solution. */
public final class RunReport {

  private static final int MOST_RUNS_DRAWN = 10;
  private static final int POINTS_PER_CURVE = 600;
  private static final int BINS = 40;

  private RunReport() {}

  public static Report of(Path folder) {
    SavedRun saved = SavedRun.open(folder);
    Row settings = Row.of(saved.settings());
    List<Figure> figures = new ArrayList<>(List.of(convergence(folder.resolve("history.csv"))));
    List<String> findings = new ArrayList<>();
    if (!Files.exists(folder.resolve("result.json"))) {
      findings.add("The run has not finished, so there is only its convergence.");
    } else {
      JsonNode result = Json.read(folder.resolve("result.json"));
      for (String kind : List.of("raw", "refined", "control")) {
        findings.add(kind + ": " + result.path(kind).path("objective").asText("infeasible") + ".");
      }
      if (Files.exists(folder.resolve("details.json"))) {
        JsonNode details = Json.read(folder.resolve("details.json"));
        try {
          figures.add(histogram(numbers(details.path("correlators")), settings.number("alpha")));
          figures.add(SolutionFigure.of(result, details));
        } catch (IndexOutOfBoundsException | NoSuchElementException e) {
          throw new InvalidInputException(
              folder.resolve("details.json")
                  + ": it does not fit result.json; repeat the solve with `resume` to write both again",
              e);
        }
      } else {
        findings.add(
            "To draw the correlators and the solution too, resume the finished solve, which adds details.json at once.");
      }
    }
    String measured =
        (settings.text("shots").isEmpty() ? "no shots" : settings.text("shots") + " shots")
            + (saved.settings().hasNonNull("noise") ? " with a device's noise" : "");
    String caption =
        Stream.of("k", "qubits", "layers", "alpha", "beta", "optimizer", "seed")
            .map(name -> name + " " + Cells.shown(settings, name))
            .collect(Collectors.joining(", ", "Settings: ", ", " + measured + "."));
    return new Report(saved.name() + ": a PCE run", caption, findings, figures, List.of());
  }

  static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private static Figure convergence(Path history) {
    Map<Integer, List<Point>> runs = new TreeMap<>();
    try (Stream<String> lines = Files.lines(history, StandardCharsets.ISO_8859_1)) {
      // A killed run may leave half a line.
      lines
          .filter(line -> line.matches("\\d{1,9},[^,]*,\\d+,\\d+,[^,]*,-?\\d+\\.\\d+(E-?\\d+)?"))
          .map(line -> line.split(",", -1))
          .forEach(
              cells ->
                  runs.computeIfAbsent(Integer.valueOf(cells[0]), run -> new ArrayList<>())
                      .add(Point.at(Double.parseDouble(cells[3]), Double.parseDouble(cells[5]))));
    } catch (IOException e) {
      throw new InvalidInputException(
          history + ": " + AtomicFiles.cause(e) + "; give the folder of a solve's `out`", e);
    }
    List<Series> curves = new ArrayList<>();
    runs.entrySet().stream()
        .limit(MOST_RUNS_DRAWN)
        .forEach(
            run ->
                curves.add(
                    new Series(
                        runs.size() > 1 ? "run " + run.getKey() : "",
                        curves.size(),
                        Series.Style.LINE,
                        thinned(run.getValue()))));
    Sample losses =
        Sample.of(curves.stream().flatMap(curve -> curve.points().stream()).mapToDouble(Point::y));
    return new Figure.Plot(
        "convergence",
        "Convergence",
        runs.size() > MOST_RUNS_DRAWN
            ? "The first " + MOST_RUNS_DRAWN + " of " + runs.size() + " runs."
            : "",
        Scale.whole("circuit evaluations"),
        losses.least() > 0 && losses.most() > 30 * losses.least()
            ? Scale.log("loss")
            : Scale.linear("loss"),
        curves);
  }

  private static List<Point> thinned(List<Point> points) {
    int stride = 1 + points.size() / POINTS_PER_CURVE;
    return IntStream.range(0, points.size())
        .filter(i -> i % stride == 0 || i == points.size() - 1)
        .mapToObj(points::get)
        .toList();
  }

  private static Figure histogram(double[] correlators, double alpha) {
    double width =
        2 * Math.max(1e-3, DoubleStream.of(correlators).map(Math::abs).max().orElseThrow()) / BINS;
    int[] counts = new int[BINS];
    DoubleStream.of(correlators)
        .forEach(
            e -> counts[Math.max(0, Math.min(BINS - 1, (int) Math.floor(e / width) + BINS / 2))]++);
    List<Series> sides =
        IntStream.range(0, 2)
            .mapToObj(
                bit ->
                    new Series(
                        "bit " + bit,
                        bit,
                        Series.Style.MARKS,
                        IntStream.range(bit * BINS / 2, (bit + 1) * BINS / 2)
                            .mapToObj(
                                bin ->
                                    new Point(
                                        (bin + 0.5 - BINS / 2.0) * width,
                                        counts[bin],
                                        0,
                                        counts[bin]))
                            .toList()))
            .toList();
    String note =
        Double.isFinite(alpha)
            ? "A spin is beyond 0.9 where the correlator's size is above "
                + Cells.shown(1.4722 / alpha)
                + "."
            : "";
    return new Figure.Bars(
        "correlators",
        "The " + correlators.length + " correlators at the best angles",
        note,
        Scale.linear("correlator"),
        Scale.whole("variables"),
        width,
        sides);
  }
}
