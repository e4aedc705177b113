package org.qorral.pce.problem.internal.tsp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Drawing;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemType;
import org.qorral.pce.io.Format;
import org.qorral.pce.io.internal.Columns;
import org.qorral.pce.io.internal.Table;
import org.qorral.pce.problem.Tsp;
import org.qorral.pce.problem.internal.MatrixHash;

/** Registers {@link Tsp}. */
public final class TspType implements ProblemType<Tsp, TspType.Data> {
  public record Data(List<double[]> distances, List<Tsp.Point> coordinates) {}

  @Override
  public List<String> kinds() {
    return List.of("tsp");
  }

  @Override
  public Class<Tsp> problemClass() {
    return Tsp.class;
  }

  @Override
  public Class<Data> dataClass() {
    return Data.class;
  }

  @Override
  public Data toData(Tsp problem) {
    List<double[]> rows =
        IntStream.range(0, problem.size())
            .mapToObj(
                from ->
                    IntStream.range(0, problem.size())
                        .mapToDouble(to -> problem.distance(from, to))
                        .toArray())
            .toList();
    return new Data(rows, problem.coordinates().orElse(List.of()));
  }

  @Override
  public Tsp fromData(Data data) {
    double[][] distances = data.distances().toArray(double[][]::new);
    return data.coordinates().isEmpty() ? Tsp.of(distances) : Tsp.of(distances, data.coordinates());
  }

  @Override
  public List<Format> formats() {
    return Stream.concat(
            Stream.of(TsplibReader.format()),
            Table.formats("csv-coordinates", "tsp", Columns.Content.PLANE, CityTable::read))
        .toList();
  }

  @Override
  public String filesHint() {
    return "cities (TSPLIB, CSV coordinates)";
  }

  @Override
  public Words words() {
    return new Words("cities", "length", "tour length");
  }

  @Override
  public boolean hasConstraints() {
    return true;
  }

  @Override
  public Problem smooth(Tsp problem) {
    return new SmoothTour(problem);
  }

  @Override
  public String content(Tsp problem) {
    long sum = 0;
    for (int from = 0; from < problem.size(); from++) {
      for (int to = 0; to < problem.size(); to++) {
        sum += from == to ? 0 : MatrixHash.entry(from, to, problem.distance(from, to));
      }
    }
    return String.valueOf(sum);
  }

  @Override
  public int oneHotRows(Tsp problem) {
    return problem.size() - 1;
  }

  @Override
  public ObjectNode details(Tsp problem, List<Integer> tour) {
    ObjectNode details = Json.object();
    ArrayNode legs = details.putArray("legs");
    for (int stop = 0; stop < tour.size(); stop++) {
      legs.add(problem.distance(tour.get(stop) - 1, tour.get((stop + 1) % tour.size()) - 1));
    }
    for (Tsp.Point city : problem.coordinates().orElse(List.of())) {
      details.withArrayProperty("coordinates").addArray().add(city.x()).add(city.y());
    }
    return details;
  }

  @Override
  public Optional<Drawing> draw(JsonNode details, List<Integer> tour, String objective) {
    String title = "The refined tour, of length " + objective;
    return details
        .optional("coordinates")
        .map(cities -> TourDrawing.map(title, tour, cities))
        .or(() -> details.optional("legs").map(legs -> TourDrawing.legs(title, legs)));
  }
}
