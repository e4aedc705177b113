package org.qorral.study.internal;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.slurm.Shell;

/** Command-line flags by name, in order. A switch has the empty value. Immutable. */
public record Flags(Map<String, String> values) {
  public Flags {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public String get(String name, String otherwise) {
    return values.getOrDefault(name, otherwise);
  }

  /** The different values between the commas. */
  public List<String> list(String name, String otherwise) {
    List<String> list =
        Stream.of(get(name, otherwise).split(",", -1)).map(String::strip).distinct().toList();
    if (has(name) && list.contains("")) {
      throw new InvalidInputException(name + " has an empty value; write a list like 2,3,4");
    }
    return list;
  }

  public double positive(String name, double otherwise) {
    double value = has(name) ? number(name, get(name, "")) : otherwise;
    if (!(value > 0)) {
      throw new InvalidInputException(name + " must be above 0, not " + get(name, ""));
    }
    return value;
  }

  public int count(String name, int otherwise) {
    return has(name) ? count(name, get(name, "")) : otherwise;
  }

  public static int count(String name, String text) {
    double value = number(name, text);
    if (value != Math.rint(value) || value < 1 || value > 10_000 || text.contains(".")) {
      throw new InvalidInputException(
          name + " must be a whole number from 1 to 10000, not " + text);
    }
    return (int) value;
  }

  public static double number(String name, String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          name + ": '" + text + "' is not a number; write it like 0.5 or 1e3", e);
    }
  }

  /** With this value, or without the flag if the value is empty. */
  public Flags with(String name, String value) {
    return value.isEmpty() ? without(List.of(name)) : put(name, value);
  }

  public Flags withSwitch(String name) {
    return put(name, "");
  }

  private Flags put(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.put(name, value);
    return new Flags(changed);
  }

  public Flags without(Collection<String> names) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.keySet().removeAll(names);
    return new Flags(changed);
  }

  public List<String> arguments() {
    return values.entrySet().stream()
        .map(flag -> flag.getKey() + (flag.getValue().isEmpty() ? "" : "=" + flag.getValue()))
        .toList();
  }

  /** As a shell reads them. */
  @Override
  public String toString() {
    return Shell.line(arguments());
  }
}
