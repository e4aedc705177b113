package org.qorral.pce.io.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.Source;

/** A DIMACS file, which has "c" comments and declares its problem in a header "p type counts". */
public record Dimacs(Source source, Line header) {
  private static final Pattern PROBLEM_LINE =
      Pattern.compile("(?i)\\s*p[\\s;]+(?:(?:edges?|col|qubo)\\b|[a-z]+[\\s;]+\\d+[\\s;]+\\d+).*");
  private static final Pattern DIMACS_COMMENT = Pattern.compile("(?s)\\s*[cC](?:\\W.*)?");

  public static Optional<Dimacs> of(Source source) {
    return content(source)
        .limit(Source.MAX_TITLE_LINES + 1)
        .filter(line -> PROBLEM_LINE.matcher(line.text()).matches())
        .findFirst()
        .filter(
            header ->
                !TsplibFile.recognises(source)
                    && !Markup.isJsonOrXml(source)
                    && Markup.matrixMarketBanner(source).isEmpty())
        .map(header -> new Dimacs(source, header));
  }

  /** Whether the source is a DIMACS file of one of these types. */
  public static boolean declares(Source source, String... types) {
    return of(source).filter(file -> List.of(types).contains(file.type())).isPresent();
  }

  /** In lower case. */
  public String type() {
    return header.fields().get(1).toLowerCase(Locale.ROOT);
  }

  /** All lines but the comments. */
  public List<Line> lines() {
    return content(source).toList();
  }

  /** The lines under the header. The user is told of those above it. */
  public List<Line> readBody() {
    List<Line> lines = lines();
    int start = lines.indexOf(header);
    source.noticeTitle(lines.subList(0, start));
    return lines.subList(start + 1, lines.size());
  }

  private static Stream<Line> content(Source source) {
    return source.lines().stream().filter(line -> !DIMACS_COMMENT.matcher(line.text()).matches());
  }
}
