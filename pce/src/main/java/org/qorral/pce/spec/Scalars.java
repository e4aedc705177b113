package org.qorral.pce.spec;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;

/** The values of settings, to and from text. Every source of a spec reads them in this one way. */
final class Scalars {
  private Scalars() {}

  static <T> T read(String name, Class<T> type, JsonNode node) {
    String text = node.isFloatingPointNumber() ? text(node.asDouble()) : node.asText();
    try {
      if (!node.isValueNode()) {
        throw new IllegalArgumentException("takes one value, not " + node);
      }
      if (node.isNull() || text.isBlank()) {
        throw new IllegalArgumentException("needs a value");
      }
      return type.cast(type == String.class ? text : parse(type, text.strip()));
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("`" + name + "` " + e.getMessage(), e);
    }
  }

  private static Object parse(Class<?> type, String text) {
    if (type == Double.class) {
      return real(text);
    }
    if (type == Integer.class || type == Long.class) {
      return whole(text, type == Long.class);
    }
    List<?> choices = type.isEnum() ? List.of(type.getEnumConstants()) : List.of(true, false);
    return choices.stream()
        .filter(choice -> text(choice).equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "must be one of " + text(choices).replace(",", ", ") + ", not '" + text + "'"));
  }

  private static Number whole(String text, boolean isLong) {
    if (text.matches("\\d+[.,]\\d{3}")) {
      throw new IllegalArgumentException(
          "'" + text + "' is ambiguous; write whole numbers without a separator");
    }
    try {
      BigDecimal number = new BigDecimal(text.replace("_", ""));
      if (isLong) {
        return number.longValueExact();
      }
      return number.intValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a whole number in the allowed range", e);
    }
  }

  private static double real(String text) {
    if (text.matches("(?i)\\+?inf(inity)?")) {
      return Double.POSITIVE_INFINITY;
    }
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a number; write it like 0.5 or 1e-7", e);
    }
  }

  /** What {@link Setting#parse} reads back as the same value. */
  static String text(Object value) {
    if (value instanceof List<?> list) {
      boolean nested = list.stream().anyMatch(List.class::isInstance);
      return list.stream().map(Scalars::text).collect(Collectors.joining(nested ? "/" : ","));
    }
    if (value instanceof Double number && !number.isNaN()) {
      return number.isInfinite() ? (number < 0 ? "-inf" : "inf") : Json.number(number).toString();
    }
    return value instanceof Enum<?> constant
        ? constant.name().toLowerCase(Locale.ROOT)
        : value.toString();
  }

  /** The value as Jackson writes it. JSON has no infinity, so that becomes a word. */
  static Object plain(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Scalars::plain).toList();
    }
    boolean isWord =
        value instanceof Enum<?> || (value instanceof Double real && real.isInfinite());
    return isWord ? text(value) : value;
  }
}
