package org.qorral.cli.internal.circuit;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.qasm.QasmCircuit;
import picocli.CommandLine.Option;

/** The flags that give an OpenQASM circuit's {@code input} declarations their values. */
final class InputValues {
  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "The value of an input. May be repeated.")
  private Map<String, Double> named = new LinkedHashMap<>();

  @Option(
      names = "--params",
      paramLabel = "FILE.json",
      description =
          "The inputs' values: an object by name, or an array in the order of their declarations.")
  private @Nullable Path file;

  /** A value that the circuit has no input for is refused, as it is most likely a slip. */
  QasmCircuit read(Path circuit) {
    JsonNode listed = file == null ? Json.object() : Json.read(file);
    if (!listed.isContainerNode() || !listed.valueStream().allMatch(JsonNode::isNumber)) {
      throw new InvalidInputException(
          file + ": expected a JSON array or object of numbers, such as {\"theta\": 0.5}");
    }
    List<String> declared = new ArrayList<>();
    QasmCircuit read =
        QasmCircuit.read(
            circuit,
            (name, position) -> {
              declared.add(name);
              JsonNode value = listed.isArray() ? listed.path(position) : listed.path(name);
              return named.containsKey(name)
                  ? OptionalDouble.of(named.get(name))
                  : value.isNumber() ? OptionalDouble.of(value.asDouble()) : OptionalDouble.empty();
            });
    Stream.concat(named.keySet().stream(), listed.propertyStream().map(Map.Entry::getKey))
        .filter(name -> !declared.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InvalidInputException(
                  (named.containsKey(name) ? "--param" : file)
                      + ": "
                      + circuit
                      + " has no input '"
                      + name
                      + "'; its inputs are "
                      + declared);
            });
    if (listed.size() > declared.size()) {
      throw new InvalidInputException(
          file
              + ": holds "
              + listed.size()
              + " values, but "
              + circuit
              + " has "
              + declared.size()
              + " inputs");
    }
    return read;
  }
}
