package org.qorral.circuit.device;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;

/** A value in a device file, which knows its place there. */
record JsonValue(JsonNode node, String pointer, Source source) {
  /** The file's name and text. */
  record Source(String name, String text) {}

  JsonValue get(String key) {
    return new JsonValue(
        node.path(key), pointer + "/" + key.replace("~", "~0").replace("/", "~1"), source);
  }

  boolean isPresent() {
    return !node.isMissingNode() && !node.isNull();
  }

  List<JsonValue> items() {
    if (!node.isArray()) {
      throw expected("a list");
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> new JsonValue(node.get(i), pointer + "/" + i, source))
        .toList();
  }

  List<String> keys() {
    if (!node.isObject()) {
      throw expected("an object");
    }
    return node.propertyStream().map(Map.Entry::getKey).toList();
  }

  String text(String otherwise) {
    // Control characters are removed because names are printed to terminals and logs.
    return isPresent() ? node.asText().replaceAll("\\p{Cntrl}", " ").strip() : otherwise;
  }

  double number() {
    if (!node.isNumber() || !Double.isFinite(node.doubleValue())) {
      throw expected("a number, without quotes");
    }
    return node.doubleValue();
  }

  Optional<Double> optionalNumber() {
    return isPresent() ? Optional.of(number()) : Optional.empty();
  }

  int index(int count) {
    double value = number();
    if (value != Math.rint(value) || value < 0 || value >= count) {
      throw expected("a qubit from 0 to " + (count - 1));
    }
    return (int) value;
  }

  /** Runs {@code construction}, and adds this value's file and line to any refusal. */
  <T> T checked(Supplier<T> construction) {
    try {
      return construction.get();
    } catch (InvalidInputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  private InvalidInputException expected(String what) {
    return error(isPresent() ? "expected " + what : "it is missing; add " + what);
  }

  InvalidInputException error(String cause) {
    return new InvalidInputException(
        source.name()
            + ":"
            + Json.lineOf(source.text(), pointer)
            + ": "
            + (pointer.isEmpty() ? "" : pointer + ": ")
            + cause);
  }
}
