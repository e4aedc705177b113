package org.qorral.pce.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Axis;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.io.TextFiles;
import org.qorral.pce.Encoding;

/** Outcomes and their weights, as Qiskit or {@code qorral run --json} saves them. */
public final class Counts {
  private final Map<Long, Double> weights;
  private final double total;

  private Counts(Map<Long, Double> weights, double total) {
    this.weights = weights;
    this.total = total;
  }

  /** Each variable's correlator, from the files with the counts in X, in Y and in Z. */
  public static List<Double> correlators(Encoding encoding, List<Path> files) {
    if (files.size() != Axis.values().length) {
      throw new InvalidInputException("`counts` takes three files, and is given once");
    }
    Map<Axis, Counts> bases = new EnumMap<>(Axis.class);
    Iterator<Path> file = files.iterator();
    Stream.of(Axis.values()).forEach(axis -> bases.put(axis, read(file.next(), encoding.qubits())));
    double[] values =
        encoding.measurements().stream()
            .flatMapToDouble(
                measurement -> {
                  Counts counts = Objects.requireNonNull(bases.get(measurement.basis().axis(0)));
                  return IntStream.range(0, measurement.size())
                      .mapToDouble(i -> counts.correlator(measurement.mask(i)));
                })
            .toArray();
    return IntStream.range(0, encoding.variables())
        .mapToObj(variable -> values[encoding.position(variable)])
        .toList();
  }

  private static Counts read(Path file, int qubits) {
    JsonNode document = Json.read(file);
    JsonNode counts =
        document.has("counts")
            ? document.get("counts")
            : document.has("probabilities") ? document.get("probabilities") : document;
    Map<Long, Double> weights = new HashMap<>();
    for (Map.Entry<String, JsonNode> entry : counts.properties()) {
      String key = entry.getKey().replace(" ", "");
      long outcome =
          key.matches("[01]{" + qubits + "}")
              ? Long.parseLong(key, 2)
              : key.matches("0x\\p{XDigit}{1,15}") ? Long.decode(key) : -1;
      if (outcome >>> qubits != 0
          || !entry.getValue().isNumber()
          || !Double.isFinite(entry.getValue().asDouble())) {
        throw new InvalidInputException(
            file
                + ":"
                + Json.lineOf(TextFiles.read(file), "/" + entry.getKey())
                + ": "
                + Json.of(entry.getKey())
                + " is not a string of "
                + qubits
                + " bits with a count; give the counts of the exported circuit");
      }
      weights.merge(outcome, entry.getValue().asDouble(), Double::sum);
    }
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    if (!(total > 0)) {
      throw new InvalidInputException(
          file
              + ": holds no counts; expected an object such as {\""
              + "0".repeat(qubits)
              + "\": 12}");
    }
    return new Counts(weights, total);
  }

  private double correlator(long mask) {
    double signed =
        weights.entrySet().stream()
            .mapToDouble(
                entry ->
                    Long.bitCount(entry.getKey() & mask) % 2 == 0
                        ? entry.getValue()
                        : -entry.getValue())
            .sum();
    return signed / total;
  }
}
