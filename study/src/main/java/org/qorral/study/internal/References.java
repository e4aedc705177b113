package org.qorral.study.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.io.TextFiles;
import org.qorral.study.internal.table.Row;
import org.slf4j.LoggerFactory;

/** The values that results are compared with: published ones by content, and a user's by name. */
public final class References {
  private static final Row NONE = row(Double.NaN, Double.NaN, "");

  private final Map<String, Row> byFingerprint = new HashMap<>();
  private final Map<String, Row> byName;

  private References(Map<String, Row> byName) {
    this.byName = byName;
    JsonNode table =
        Json.parse(TextFiles.resource(References.class, "references.json"), "references.json");
    for (JsonNode entry : table.path("instances")) {
      byFingerprint.put(
          entry.get(1).asText(),
          row(
              entry.get(2).asDouble(),
              entry.get(3).asDouble(),
              table.path("sources").path(entry.get(4).asText()).asText()));
    }
  }

  public static References builtIn() {
    return new References(Map.of());
  }

  /**
   * Adds a number for a lone instance, or a table of name, reference and, if wanted, best known
   * value.
   */
  public static References with(String numberOrFile, List<String> names) {
    if (!numberOrFile.matches("-?\\d+(\\.\\d+)?")) {
      return new References(read(Path.of(numberOrFile), names));
    }
    if (names.size() != 1) {
      throw new InvalidInputException(
          "`reference` "
              + numberOrFile
              + " is one value for several instances; give a CSV file of names and values");
    }
    return new References(
        Map.of(
            names.get(0),
            row(Double.parseDouble(numberOrFile), Double.NaN, "given with --reference")));
  }

  Row of(String name, String fingerprint) {
    return byName.getOrDefault(name, byFingerprint.getOrDefault(fingerprint, NONE));
  }

  private static Row row(double reference, double best, String source) {
    return Row.empty()
        .with("reference", reference)
        .with("best_known", Double.isNaN(best) ? reference : best)
        .with("source", source);
  }

  private static Map<String, Row> read(Path file, List<String> names) {
    String text = TextFiles.read(file);
    // Of the separators, the one under which the table names most of the instances.
    char separator =
        Stream.of(',', ';', '\t', '|')
            .max(
                Comparator.comparingLong(
                    candidate ->
                        records(text, candidate).stream()
                            .filter(record -> record.size() > 1 && name(record, names).isPresent())
                            .count()))
            .orElseThrow();
    Map<String, Row> given = new HashMap<>();
    Optional<List<String>> header = Optional.empty();
    for (CSVRecord record : records(text, separator)) {
      List<String> cells =
          record.stream().map(cell -> cell.toLowerCase(Locale.ROOT).replace(' ', '_')).toList();
      Optional<String> name = name(record, names);
      if (name.isEmpty()) {
        header = cells.contains("reference") ? Optional.of(cells) : header;
        continue;
      }
      // Without a header, the values follow the name.
      int named =
          IntStream.range(0, record.size())
              .filter(i -> name(record.get(i), names).isPresent())
              .findFirst()
              .orElseThrow();
      int[] columns =
          header
              .map(titles -> new int[] {titles.indexOf("reference"), titles.indexOf("best_known")})
              .orElse(new int[] {named + 1, named + 2});
      String place = file + ", row " + record.getRecordNumber();
      double reference = number(cells, columns[0], separator, place);
      if (Double.isNaN(reference) || given.containsKey(name.get())) {
        throw new InvalidInputException(
            place + ": " + name.get() + " needs exactly one reference value; mend it there");
      }
      given.put(
          name.get(),
          row(
              reference,
              number(cells, columns[1], separator, place),
              "given in " + file.getFileName()));
    }
    if (given.isEmpty()) {
      throw new InvalidInputException(
          file + ": no row has an instance's name; write rows like " + names.get(0) + ",123");
    }
    names.stream()
        .filter(name -> !given.containsKey(name))
        .forEach(
            name ->
                LoggerFactory.getLogger(References.class)
                    .warn("{} has no row for {}.", file, name));
    return given;
  }

  private static List<CSVRecord> records(String text, char separator) {
    try (CSVParser parser =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setTrim(true)
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(true)
            .setTrailingData(true)
            .get()
            .parse(new StringReader(text))) {
      return parser.getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<String> name(CSVRecord record, List<String> names) {
    return record.stream().flatMap(cell -> name(cell, names).stream()).findFirst();
  }

  /** With or without its file's extension. */
  private static Optional<String> name(String cell, List<String> names) {
    return Stream.of(cell, cell.replaceFirst("\\.\\p{Alpha}\\w*$", ""))
        .filter(names::contains)
        .findFirst();
  }

  private static double number(List<String> cells, int column, char separator, String place) {
    String text = column < 0 || column >= cells.size() ? "" : cells.get(column).replace('−', '-');
    if (text.matches("-?[1-9]\\d{0,2}" + (separator == ',' ? "," : "[.,]") + "\\d{3}")) {
      throw new InvalidInputException(
          place
              + ": '"
              + text
              + "' is ambiguous; write it without a thousands separator, or with another number of decimals");
    }
    try {
      return text.isEmpty()
          ? Double.NaN
          : new BigDecimal(text.replaceFirst("^(-?\\d+),(\\d+)$", "$1.$2")).doubleValue();
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          place + ": '" + text + "' is not a number; write it like 0.5 or 1e3", e);
    }
  }
}
