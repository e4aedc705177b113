package org.qorral.study.internal.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qorral.circuit.io.Json;

/** Named numbers and texts, in order. A missing number is NaN. Immutable. */
public final class Row {
  private final ObjectNode values;

  private Row(ObjectNode values) {
    this.values = values;
  }

  public static Row empty() {
    return new Row(Json.object());
  }

  public static Row of(JsonNode object) {
    return new Row(object.isObject() ? object.deepCopy() : Json.object());
  }

  public Row with(String name, double value) {
    return new Row(values.deepCopy().set(name, Json.number(value)));
  }

  public Row with(String name, String value) {
    return new Row(values.deepCopy().put(name, value));
  }

  public Row with(Row other) {
    return new Row(values.deepCopy().setAll(other.values));
  }

  /** Just these, in this order. */
  public Row only(String... names) {
    ObjectNode kept = Json.object();
    Stream.of(names).forEach(name -> kept.set(name, values.get(name)));
    return new Row(kept);
  }

  public List<String> names() {
    return values.propertyStream().map(Map.Entry::getKey).toList();
  }

  public boolean isText(String name) {
    return values.path(name).isTextual();
  }

  public double number(String name) {
    return values.path(name).isNumber() ? values.get(name).asDouble() : Double.NaN;
  }

  /** A number with all its digits, and nothing for a missing one. */
  public String text(String name) {
    return values.hasNonNull(name) ? values.get(name).asText() : "";
  }

  public ObjectNode toJson() {
    return values.deepCopy();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
