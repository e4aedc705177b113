package org.qorral.pce.problem.internal.qubo;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.qorral.pce.Sense;
import org.qorral.pce.io.Format;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.io.Source;
import org.qorral.pce.io.internal.CountedLines;
import org.qorral.pce.io.internal.Dimacs;
import org.qorral.pce.io.internal.Numbers;
import org.qorral.pce.problem.Qubo;
import org.qorral.pce.problem.internal.Checks;

/**
 * QUBO and Ising files: "n entries" and then "i j q" (Biq Mac, MQLib), several of those
 * (OR-Library), and qbsolv.
 */
final class QuboReader {
  static final List<Format> FORMATS =
      List.of(
          new Format(
              "qubo-sparse",
              Format.Evidence.COUNTS,
              QuboReader::isSparse,
              (source, options) ->
                  CountedLines.read(source, lines -> readSparse(source, lines, options))),
          new Format(
              "orlib-qubo",
              Format.Evidence.COUNTS,
              (source, options) -> isOrLibrary(CountedLines.of(source)),
              (source, options) ->
                  CountedLines.read(source, lines -> readOrLibrary(source, lines, options)),
              /* severalInstances= */ true),
          new Format(
              "qbsolv",
              Format.Evidence.DECLARATION,
              (source, options) -> Dimacs.declares(source, "qubo"),
              QuboReader::readQbsolv));

  private QuboReader() {}

  /**
   * A graph has the same layout, so the user must name the problem or the diagonal must be used.
   */
  private static boolean isSparse(Source source, ReadOptions options) {
    CountedLines file = CountedLines.of(source);
    return options.kind().map(QuboType.KINDS::contains).orElseGet(file::hasDiagonalEntry)
        && file.listsEntries(/* weightsOptional= */ options.kind().isEmpty());
  }

  private static boolean isOrLibrary(CountedLines file) {
    return file.opensWithOneCount() && file.leadingNumbers(1) == 2 && file.leadingNumbers(2) == 3;
  }

  private static Qubo readSparse(Source source, List<Line> lines, ReadOptions options) {
    if (options.kind().isEmpty() && options.sense().isEmpty()) {
      source.notice(
          "read as a QUBO, since it has entries on the diagonal; if it is a graph, remove its loops");
    }
    return matrix(
        source, Numbers.in(source, lines), lines.get(0), lines.subList(1, lines.size()), options);
  }

  private static Qubo readOrLibrary(Source source, List<Line> lines, ReadOptions options) {
    Numbers numbers = Numbers.in(source, lines);
    int count =
        numbers.whole(
            lines.get(0),
            lines.get(0).fields().get(0),
            "the instance count",
            1,
            Source.MAX_ENTRIES);
    List<Integer> starts =
        IntStream.range(1, lines.size())
            .filter(i -> lines.get(i).fields().size() == 2)
            .boxed()
            .toList();
    source.expectCount(lines.get(0), count, "instances", starts.stream().map(lines::get).toList());
    int picked =
        source.pickInstance(
            IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList(), options);
    int end = picked + 1 < count ? starts.get(picked + 1) : lines.size();
    return matrix(
        source,
        numbers,
        lines.get(starts.get(picked)),
        lines.subList(starts.get(picked) + 1, end),
        options);
  }

  /**
   * One triangle of a symmetric matrix, so a QUBO's pair counts twice. An Ising coupling counts
   * once.
   */
  private static Qubo matrix(
      Source source, Numbers numbers, Line header, List<Line> body, ReadOptions options) {
    List<String> counts = source.fields(header, 2, 2, "variables entries");
    int variables = numbers.whole(header, counts.get(0), "the variable count", 1, Checks.MAX_SIZE);
    source.expectCount(
        header,
        numbers.whole(header, counts.get(1), "the entry count", 1, Source.MAX_ENTRIES),
        "entries",
        body);
    return problem(
        source,
        header,
        variables,
        terms(source, numbers, body, 1, variables, isIsing(options) ? 1 : 2),
        options);
  }

  /**
   * "p qubo topology variables diagonals couplers", with variables from 0 and each pair counted
   * once.
   */
  private static Qubo readQbsolv(Source source, ReadOptions options) {
    Dimacs file = Dimacs.of(source).orElseThrow();
    Line header = file.header();
    List<Line> body = file.readBody();
    Numbers numbers = Numbers.in(source, body);
    List<String> counts =
        source.fields(header, 6, 6, "p qubo topology variables diagonals couplers");
    int variables = numbers.whole(header, counts.get(3), "the variable count", 1, Checks.MAX_SIZE);
    int entries =
        IntStream.of(4, 5)
            .map(i -> numbers.whole(header, counts.get(i), "an entry count", 0, Source.MAX_ENTRIES))
            .sum();
    source.expectCount(header, entries, "entries", body);
    return problem(
        source, header, variables, terms(source, numbers, body, 0, variables, 1), options);
  }

  private static List<Qubo.Term> terms(
      Source source, Numbers numbers, List<Line> body, int base, int variables, int pairFactor) {
    List<Qubo.Term> terms = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    for (Line line : body) {
      List<String> fields = source.fields(line, 3, 3, "i j coefficient");
      int i = numbers.whole(line, fields.get(0), "a variable", base, base + variables - 1) - base;
      int j = numbers.whole(line, fields.get(1), "a variable", base, base + variables - 1) - base;
      if (!seen.add((long) Math.min(i, j) * variables + Math.max(i, j))) {
        throw source.error(
            line,
            "the pair %d %d is listed twice, so it is unclear how often it counts; list one triangle of the matrix only",
            i + base,
            j + base);
      }
      double coefficient =
          numbers.real(line, fields.get(2), "the coefficient") * (i == j ? 1 : pairFactor);
      terms.add(source.at(line, () -> new Qubo.Term(i, j, coefficient)));
    }
    return terms;
  }

  private static boolean isIsing(ReadOptions options) {
    return options.kind().equals(Optional.of("ising"));
  }

  private static Qubo problem(
      Source source, Line header, int variables, List<Qubo.Term> terms, ReadOptions options) {
    Sense sense = source.pickSense(options);
    if (options.sense().isEmpty()) {
      source.notice(
          "the file states no sense, so it is minimised; give `minimize`, or `maximize` as the bqp files of OR-Library and qbsolv need");
    }
    return source.at(
        header,
        () ->
            isIsing(options)
                ? Qubo.ising(variables, terms, sense)
                : Qubo.of(variables, terms, sense));
  }
}
