package org.qorral.pce.problem.internal.tsp;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.pce.Drawing;

/** Draws a tour on a map or, where the cities have no coordinates, as the lengths of its legs. */
final class TourDrawing {
  private TourDrawing() {}

  static Drawing map(String title, List<Integer> tour, JsonNode coordinates) {
    List<Drawing.Point> stops =
        Stream.concat(tour.stream(), Stream.of(tour.get(0)))
            .map(city -> coordinates.required(city - 1))
            .map(
                place ->
                    new Drawing.Point(place.required(0).asDouble(), place.required(1).asDouble()))
            .toList();
    return new Drawing.Plane(
        title,
        "first coordinate, as in the file",
        "second coordinate",
        List.of(
            new Drawing.Layer("start", 1, Drawing.Style.MARKS, stops.subList(0, 1)),
            new Drawing.Layer("tour", 0, Drawing.Style.MARKS_AND_LINE, stops)));
  }

  static Drawing legs(String title, JsonNode legs) {
    return new Drawing.Bars(
        title,
        "The file has no coordinates.",
        "leg of the tour",
        "length, in the file's units",
        /* shares= */ false,
        IntStream.range(0, legs.size())
            .mapToObj(leg -> new Drawing.Bar(leg + 1, 0, legs.get(leg).asDouble()))
            .toList());
  }
}
