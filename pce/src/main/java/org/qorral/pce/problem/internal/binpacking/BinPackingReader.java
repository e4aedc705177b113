package org.qorral.pce.problem.internal.binpacking;

import static org.qorral.pce.problem.BinPacking.MAX_ITEMS;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.qorral.pce.Problem;
import org.qorral.pce.io.Format;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.io.Source;
import org.qorral.pce.io.internal.CountedLines;
import org.qorral.pce.io.internal.Numbers;
import org.qorral.pce.problem.BinPacking;

/** Bin packing in the layouts of BPPLIB, which QOPTLib shares, and of the OR-Library. */
final class BinPackingReader {
  private static final int MAX_INSTANCES = 100_000;

  private final Source source;
  private final Numbers numbers;

  private BinPackingReader(Source source, List<Line> lines) {
    this.source = source;
    this.numbers = Numbers.in(source, lines);
  }

  static List<Format> formats() {
    BiFunction<Source, ReadOptions, Problem> bpplib =
        (source, options) ->
            CountedLines.read(source, lines -> new BinPackingReader(source, lines).bpplib(lines));
    return List.of(
        new Format(
            "bpplib",
            Format.Evidence.COUNTS,
            (source, options) -> isBpplib(CountedLines.of(source), /* demands= */ false),
            bpplib),
        new Format(
            "bpplib-csp",
            Format.Evidence.COUNTS,
            (source, options) -> isBpplib(CountedLines.of(source), /* demands= */ true),
            bpplib),
        new Format(
            "orlib-bpp",
            Format.Evidence.COUNTS,
            (source, options) -> isOrLibrary(CountedLines.of(source)),
            (source, options) ->
                CountedLines.read(
                    source, lines -> new BinPackingReader(source, lines).orLibrary(lines, options)),
            /* severalInstances= */ true));
  }

  private static boolean isBpplib(CountedLines file, boolean demands) {
    return file.opensWithOneCount()
        && (file.size() == 1 || file.width(1) == 1)
        && !isOrLibrary(file)
        && demands == (file.width(2) == 2);
  }

  private static boolean isOrLibrary(CountedLines file) {
    return file.opensWithOneCount() && file.leadingNumbers(1) == 0 && file.leadingNumbers(2) >= 2;
  }

  /** Reads a count, the capacity, then that many sizes or pairs of size and demand. */
  private BinPacking bpplib(List<Line> lines) {
    Line header = lines.get(0);
    int count = numbers.whole(header, header.fields().get(0), "the item count", 1, MAX_ITEMS);
    List<Line> body = lines.subList(Math.min(2, lines.size()), lines.size());
    boolean hasDemands = !body.isEmpty() && body.get(0).fields().size() == 2;
    List<Line> entries = hasDemands ? body : oneFieldEach(body, count);
    source.expectCount(header, count, hasDemands ? "item types" : "items", entries);
    BigDecimal capacity = capacity(lines.get(1));
    return hasDemands
        ? withDemands(header, capacity, entries)
        : withSizes(header, capacity, entries);
  }

  /** Spreads out sizes that share a line, stopping one past {@code count}. */
  private static List<Line> oneFieldEach(List<Line> lines, int count) {
    return lines.stream()
        .flatMap(line -> line.fields().stream().map(field -> new Line(line.number(), field)))
        .limit(count + 1L)
        .toList();
  }

  /** Reads an instance count, then for each a name, "capacity items best", and the sizes. */
  private BinPacking orLibrary(List<Line> lines, ReadOptions options) {
    Line header = lines.get(0);
    int count =
        numbers.whole(header, header.fields().get(0), "the instance count", 1, MAX_INSTANCES);
    List<List<Line>> instances = new ArrayList<>();
    int start = 1;
    while (start < lines.size() && instances.size() < count) {
      int end = endOfInstance(lines, start);
      instances.add(lines.subList(start, end));
      start = end;
    }
    List<Line> nameLines = new ArrayList<>(instances.stream().map(all -> all.get(0)).toList());
    nameLines.addAll(lines.subList(start, lines.size()));
    source.expectCount(header, count, "instances", nameLines);
    List<String> names = nameLines.stream().map(line -> String.join(" ", line.fields())).toList();
    int picked = source.pickInstance(names, options);
    List<Line> instance = instances.get(picked);
    Line sizeLine = instance.get(1);
    return withSizes(sizeLine, capacity(sizeLine), instance.subList(2, instance.size()));
  }

  private int endOfInstance(List<Line> lines, int start) {
    Line header = lines.get(Math.min(start + 1, lines.size() - 1));
    List<String> fields = source.fields(header, 2, 3, "capacity items best");
    int items = numbers.whole(header, fields.get(1), "the item count", 1, MAX_ITEMS);
    int first = Math.min(start + 2, lines.size());
    int end = first;
    while (end < lines.size() && !isName(lines, end)) {
      end++;
    }
    source.expectCount(header, items, "items", lines.subList(first, end));
    return end;
  }

  // A name is known by the "capacity items best" under it, so that a bad size is reported as one.
  private static boolean isName(List<Line> lines, int index) {
    return index + 1 < lines.size()
        && lines.get(index + 1).fields().size() > 1
        && !lines.get(index).fields().stream().allMatch(Numbers::isNumber);
  }

  private BinPacking withSizes(Line header, BigDecimal capacity, List<Line> lines) {
    List<BigDecimal> sizes = new ArrayList<>();
    for (Line line : lines) {
      sizes.add(size(line, source.fields(line, 1, 1, "size").get(0), capacity));
    }
    return source.at(header, () -> BinPacking.of(sizes, capacity));
  }

  private BinPacking withDemands(Line header, BigDecimal capacity, List<Line> lines) {
    List<BigDecimal> sizes = new ArrayList<>();
    for (Line line : lines) {
      List<String> fields = source.fields(line, 2, 2, "size demand");
      int demand = numbers.whole(line, fields.get(1), "the demand", 0, MAX_ITEMS);
      if (sizes.size() + demand > MAX_ITEMS) {
        throw source.error(
            line, "the demands add up to over %d items; use a smaller instance", MAX_ITEMS);
      }
      sizes.addAll(Collections.nCopies(demand, size(line, fields.get(0), capacity)));
    }
    source.notice("each line is read as a size and its demand, giving %d items", sizes.size());
    return source.at(header, () -> BinPacking.of(sizes, capacity));
  }

  private BigDecimal capacity(Line line) {
    String word = line.fields().get(0);
    BigDecimal capacity = numbers.decimal(line, word, "the capacity");
    if (capacity.signum() <= 0) {
      throw source.error(line, "the capacity is %s; it must be above 0", word);
    }
    return capacity;
  }

  private BigDecimal size(Line line, String word, BigDecimal capacity) {
    BigDecimal size = numbers.decimal(line, word, "the size");
    if (size.signum() < 0) {
      throw source.error(line, "the size is %s; it must be 0 or more", word);
    }
    if (size.compareTo(capacity) > 0) {
      throw source.error(
          line,
          "an item of size %s fits no bin of capacity %s; remove it or raise the capacity",
          word,
          capacity.toPlainString());
    }
    return size;
  }
}
