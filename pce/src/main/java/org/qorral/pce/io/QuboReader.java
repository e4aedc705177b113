package org.qorral.pce.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.qorral.pce.Sense;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.problem.Qubo;

/**
 * QUBO and Ising files: "n entries" and then "i j q" (Biq Mac, MQLib), several of those
 * (OR-Library), and qbsolv.
 */
final class QuboReader {
  private QuboReader() {}

  /** Whether "i j q" lines under a header hold a QUBO and not a graph. */
  static boolean isMeant(List<Line> body, ReadOptions options) {
    return options
        .kind()
        .map(kind -> kind.equals("qubo") || kind.equals("ising"))
        .orElseGet(
            () ->
                body.stream()
                    .map(Line::fields)
                    .anyMatch(fields -> fields.size() == 3 && fields.get(0).equals(fields.get(1))));
  }

  static Parsed readSparse(Source source, List<Line> lines, ReadOptions options) {
    if (options.kind().isEmpty() && options.sense().isEmpty()) {
      source.notice(
          "read as a QUBO, since it has entries on the diagonal; if it is a graph, remove its loops");
    }
    return new Parsed(
        matrix(
            source,
            Numbers.in(source, lines),
            lines.get(0),
            lines.subList(1, lines.size()),
            options),
        "qubo-sparse");
  }

  static Parsed readOrLibrary(Source source, List<Line> lines, ReadOptions options) {
    Numbers numbers = Numbers.in(source, lines);
    int count =
        numbers.whole(
            lines.get(0),
            lines.get(0).fields().get(0),
            "the instance count",
            1,
            GraphReader.MAX_EDGES);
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
    Qubo problem =
        matrix(
            source,
            numbers,
            lines.get(starts.get(picked)),
            lines.subList(starts.get(picked) + 1, end),
            options);
    return new Parsed(problem, "orlib-qubo", String.valueOf(picked + 1));
  }

  /**
   * One triangle of a symmetric matrix, so a QUBO's pair counts twice. An Ising coupling counts
   * once.
   */
  private static Qubo matrix(
      Source source, Numbers numbers, Line header, List<Line> body, ReadOptions options) {
    List<String> counts = source.fields(header, 2, 2, "variables entries");
    int variables = numbers.whole(header, counts.get(0), "the variable count", 1, MaxCut.MAX_NODES);
    source.expectCount(
        header,
        numbers.whole(header, counts.get(1), "the entry count", 1, GraphReader.MAX_EDGES),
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
  static Parsed readQbsolv(Source source, Line header, List<Line> body, ReadOptions options) {
    Numbers numbers = Numbers.in(source, body);
    List<String> counts =
        source.fields(header, 6, 6, "p qubo topology variables diagonals couplers");
    int variables = numbers.whole(header, counts.get(3), "the variable count", 1, MaxCut.MAX_NODES);
    int entries =
        IntStream.of(4, 5)
            .map(
                i ->
                    numbers.whole(
                        header, counts.get(i), "an entry count", 0, GraphReader.MAX_EDGES))
            .sum();
    source.expectCount(header, entries, "entries", body);
    return new Parsed(
        problem(source, header, variables, terms(source, numbers, body, 0, variables, 1), options),
        "qbsolv");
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
    Sense sense = options.sense().orElse(Sense.MINIMIZE);
    if (options.sense().isEmpty()) {
      source.notice(
          "the file states no sense, so it is minimised; give --minimize, or --maximize as the bqp files of OR-Library and qbsolv need");
    }
    return source.at(
        header,
        () ->
            isIsing(options)
                ? Qubo.ising(variables, terms, sense)
                : Qubo.of(variables, terms, sense));
  }
}
