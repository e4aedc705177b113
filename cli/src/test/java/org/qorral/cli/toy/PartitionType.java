package org.qorral.cli.toy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Drawing;
import org.qorral.pce.ProblemType;
import org.qorral.pce.io.Format;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.Source;

/** Registers {@link Partition}, whose file is the word PARTITION and then one number a line. */
public final class PartitionType implements ProblemType<Partition, Partition> {
  public static final String KIND = "partition";

  @Override
  public List<String> kinds() {
    return List.of(KIND);
  }

  @Override
  public Class<Partition> problemClass() {
    return Partition.class;
  }

  @Override
  public Class<Partition> dataClass() {
    return Partition.class;
  }

  @Override
  public Partition toData(Partition problem) {
    return problem;
  }

  @Override
  public Partition fromData(Partition data) {
    return data;
  }

  @Override
  public Words words() {
    return new Words("numbers", "difference", "difference of the heaps");
  }

  @Override
  public List<Format> formats() {
    return List.of(
        new Format(
            "heaps",
            Format.Evidence.DECLARATION,
            (source, options) -> source.first().text().equals("PARTITION"),
            (source, options) ->
                new Partition(
                    source.lines().stream().skip(1).map(line -> number(source, line)).toList())));
  }

  private static int number(Source source, Line line) {
    if (!line.text().matches("\\d{1,6}")) {
      throw source.error(line, "'%s' is no number; give up to six digits", line.text());
    }
    return Integer.parseInt(line.text());
  }

  @Override
  public ObjectNode details(Partition problem, List<Integer> solution) {
    return Json.object().set("numbers", Json.of(problem.numbers()));
  }

  @Override
  public Optional<Drawing> draw(JsonNode details, List<Integer> solution, String objective) {
    double[] heights = new double[2];
    List<Drawing.Bar> blocks = new ArrayList<>();
    for (int i = 0; i < solution.size(); i++) {
      int heap = solution.get(i);
      double bottom = heights[heap];
      heights[heap] += details.required("numbers").required(i).asDouble();
      blocks.add(new Drawing.Bar(heap, bottom, heights[heap]));
    }
    return Optional.of(
        new Drawing.Bars(
            "Two heaps that differ by " + objective,
            "",
            "heap",
            "sum",
            /* shares= */ false,
            blocks));
  }
}
