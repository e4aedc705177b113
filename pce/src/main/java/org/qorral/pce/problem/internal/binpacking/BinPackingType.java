package org.qorral.pce.problem.internal.binpacking;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Drawing;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemType;
import org.qorral.pce.io.Format;
import org.qorral.pce.problem.BinPacking;
import org.qorral.pce.problem.internal.Decimals;

/** Registers {@link BinPacking}. */
public final class BinPackingType implements ProblemType<BinPacking, BinPackingType.Data> {
  public record Data(List<BigDecimal> sizes, BigDecimal capacity) {}

  @Override
  public List<String> kinds() {
    return List.of("bpp");
  }

  @Override
  public Class<BinPacking> problemClass() {
    return BinPacking.class;
  }

  @Override
  public Class<Data> dataClass() {
    return Data.class;
  }

  @Override
  public Data toData(BinPacking problem) {
    return new Data(problem.sizes(), problem.capacity());
  }

  @Override
  public BinPacking fromData(Data data) {
    return BinPacking.of(data.sizes(), data.capacity());
  }

  @Override
  public List<Format> formats() {
    return BinPackingReader.formats();
  }

  @Override
  public String filesHint() {
    return "items (their count, the capacity, then one size a line)";
  }

  @Override
  public Words words() {
    return new Words("items", "bins", "bins");
  }

  @Override
  public boolean hasConstraints() {
    return true;
  }

  @Override
  public Problem smooth(BinPacking problem) {
    return new SmoothPacking(problem);
  }

  @Override
  public String content(BinPacking problem) {
    return Stream.concat(Stream.of(problem.capacity()), problem.sizes().stream().sorted())
        .map(Decimals::plain)
        .toList()
        .toString();
  }

  @Override
  public int oneHotRows(BinPacking problem) {
    return problem.size();
  }

  @Override
  public ObjectNode details(BinPacking problem, List<Integer> solution) {
    return Json.object().put("capacity", problem.capacity()).set("sizes", Json.of(problem.sizes()));
  }

  @Override
  public Optional<Drawing> draw(JsonNode details, List<Integer> solution, String objective) {
    if (!details.has("sizes")) {
      return Optional.empty();
    }
    double capacity = details.path("capacity").asDouble();
    double[] sizes = details.get("sizes").valueStream().mapToDouble(JsonNode::asDouble).toArray();
    double[] loads = new double[sizes.length];
    List<Drawing.Bar> items = new ArrayList<>();
    for (int item = 0; item < solution.size(); item++) {
      int bin = solution.get(item);
      double below = loads[bin];
      loads[bin] += sizes[item] / capacity;
      items.add(new Drawing.Bar(bin, below, loads[bin]));
    }
    return Optional.of(
        new Drawing.Bars(
            "The refined packing, in " + objective + " bins",
            "Each block is an item.",
            "bin",
            "load, of the capacity " + Decimals.plain(Decimals.of(capacity)),
            /* shares= */ true,
            items));
  }
}
