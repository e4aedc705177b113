package org.qorral.pce.io;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.ProblemType;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.io.internal.Dimacs;
import org.qorral.pce.io.internal.Markup;

/** Chooses a file's format among those of the registered problems. */
final class Formats {
  private record Reading(List<String> kinds, Format format) {}

  private static final List<Reading> READINGS =
      ProblemTypes.all().stream()
          .flatMap(type -> type.formats().stream().map(format -> new Reading(type.kinds(), format)))
          .toList();

  private Formats() {}

  static Stream<Format> all() {
    return READINGS.stream().map(Reading::format);
  }

  static Format choose(Source source, ReadOptions options) {
    for (Format.Evidence evidence : Format.Evidence.values()) {
      List<Reading> fitting =
          READINGS.stream()
              .filter(reading -> reading.format().evidence() == evidence)
              .filter(reading -> reading.format().fits().test(source, options))
              .toList();
      if (!fitting.isEmpty()) {
        return settle(source, options, fitting);
      }
      if (evidence == Format.Evidence.DECLARATION) {
        refuseUnread(source);
      }
    }
    throw unknown(source);
  }

  /** Lets the problem that the user named decide between formats that fit equally well. */
  private static Format settle(Source source, ReadOptions options, List<Reading> fitting) {
    List<Reading> named =
        fitting.stream()
            .filter(reading -> options.kind().filter(reading.kinds()::contains).isPresent())
            .toList();
    List<Reading> left = named.isEmpty() ? fitting : named;
    if (left.size() == 1) {
      return left.get(0).format();
    }
    throw refusal(
        source,
        "the file could be "
            + either(left.stream().map(reading -> reading.format().name()).toList())
            + "; say which with "
            + either(left.stream().map(reading -> "`problem` " + reading.kinds().get(0)).toList())
            + (left.get(0).format().evidence() == Format.Evidence.VALUES
                ? ", or add a header such as source,target or x,y"
                : ""));
  }

  /**
   * Refuses a file in a well-known format that nothing reads, which would else pass for a table.
   */
  private static void refuseUnread(Source source) {
    Optional<Line> banner = Markup.matrixMarketBanner(source);
    if (banner.isPresent()) {
      throw source.error(
          banner.get(), "Matrix Market files are not read; list the edges as source,target,weight");
    }
    if (Markup.isJsonOrXml(source)) {
      throw unknown(source);
    }
    Optional<Dimacs> dimacs = Dimacs.of(source);
    if (dimacs.isPresent()) {
      throw source.error(
          dimacs.get().header(),
          "DIMACS type '%s' is not read; give a 'p edge' graph",
          dimacs.get().type());
    }
  }

  private static InvalidInputException unknown(Source source) {
    String hints = either(ProblemTypes.all().stream().map(ProblemType::filesHint).toList());
    return source.error(
        source.first(),
        "'%s' fits no known format; give " + hints.replace("%", "%%"),
        source.first().text().strip());
  }

  private static InvalidInputException refusal(Source source, String message) {
    return source.error(source.first(), message.replace("%", "%%"));
  }

  /** Joins words as "a, b or c". */
  static String either(List<String> words) {
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }
}
