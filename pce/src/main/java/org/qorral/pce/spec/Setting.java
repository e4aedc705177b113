package org.qorral.pce.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;

/**
 * One thing that a user can choose, with its type, range and help. The flag, the TOML key and the
 * JSON key all come from here. A setting is a constant, and is equal only to itself.
 */
public final class Setting<T> {
  private final String name;
  private final Class<?> type;
  private final String label;
  private final String help;
  private final Function<JsonNode, T> reader;
  private Consumer<T> check = value -> {};
  private @Nullable T fallback;
  private List<String> aliases = List.of();
  private Predicate<String> isPath = text -> false;
  private Supplier<List<String>> registered = List::of;

  private Setting(
      String name, Class<?> type, String label, String help, Function<JsonNode, T> reader) {
    this.name = name;
    this.type = type;
    this.label = label;
    this.help = help;
    this.reader = reader;
  }

  /**
   * A setting with one value.
   *
   * @param type Integer, Long, Double, Boolean, String or an enum
   * @param label stands for the value in the help
   */
  public static <T> Setting<T> of(String name, Class<T> type, String label, String help) {
    return new Setting<>(name, type, label, help, node -> Scalars.read(name, type, node));
  }

  /** A switch that is off unless it is given. */
  public static Setting<Boolean> toggle(String name, String help) {
    return of(name, Boolean.class, "", help).withDefault(false);
  }

  /**
   * A list of this setting's values. As text they are separated by commas, and lists by slashes.
   */
  public Setting<List<T>> list(String label, String help) {
    String separator = isList() ? "/" : ",";
    Function<JsonNode, Stream<JsonNode>> items =
        node ->
            node.isArray() && (!isList() || node.path(0).isArray() || node.path(0).isTextual())
                ? node.valueStream()
                : node.isTextual()
                    ? Stream.of(node.asText().split(separator, -1)).map(TextNode::valueOf)
                    : Stream.of(node);
    Setting<List<T>> list =
        new Setting<>(
            name, List.class, label, help, node -> items.apply(node).map(reader).toList());
    list.check = values -> values.forEach(check);
    list.isPath = isPath;
    return list;
  }

  /** The same type and range, explained in other words. */
  public Setting<T> withHelp(String label, String help) {
    Setting<T> copy = new Setting<>(name, type, label, help, reader);
    copy.check = check;
    copy.fallback = fallback;
    copy.aliases = aliases;
    copy.isPath = isPath;
    copy.registered = registered;
    return copy;
  }

  private Setting<T> changed(Consumer<Setting<T>> change) {
    Setting<T> copy = withHelp(label, help);
    change.accept(copy);
    return copy;
  }

  public Setting<T> withDefault(T value) {
    return changed(copy -> copy.fallback = value);
  }

  /** Refuses other values. The {@code range} completes the sentence "It must be ...". */
  public Setting<T> allowing(Predicate<T> allowed, String range) {
    Consumer<T> own =
        value -> {
          if (!allowed.test(value)) {
            throw new InvalidInputException(
                this + " must be " + range + ", not " + Scalars.text(value));
          }
        };
    return changed(copy -> copy.check = check.andThen(own));
  }

  /** A second name. One that begins with "no-" turns a switch off. */
  public Setting<T> withAlias(String alias) {
    return changed(copy -> copy.aliases = List.of(alias));
  }

  /** Marks the values that name a file, so that a TOML file's paths start from its own folder. */
  public Setting<T> withPaths(Predicate<String> isPath) {
    return changed(copy -> copy.isPath = isPath);
  }

  /** For a name from a registry, which cannot be read while the settings are still being made. */
  Setting<T> withChoices(Supplier<List<String>> names) {
    return changed(copy -> copy.registered = names);
  }

  public String name() {
    return name;
  }

  /** The name, and then any alias. */
  public List<String> names() {
    return Stream.concat(Stream.of(name), aliases.stream()).toList();
  }

  /** The class of a value, which is {@code List} for every list. */
  public Class<?> type() {
    return type;
  }

  public String label() {
    return label;
  }

  public String help() {
    List<String> names = registered.get();
    return names.isEmpty() ? help : "One of " + String.join(", ", names) + ". " + help;
  }

  /** Empty where the setting is optional, or its default depends on the instance. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** The words that it accepts, if they are few. */
  public List<String> choices() {
    return type.isEnum()
        ? Stream.of(type.getEnumConstants()).map(Scalars::text).toList()
        : registered.get();
  }

  /** Reads a value as people type it: 1e7 and 10_000 are whole numbers, and inf is a real one. */
  public T parse(String text) {
    return read(TextNode.valueOf(text));
  }

  T read(JsonNode node) {
    return checked(reader.apply(node));
  }

  T checked(T value) {
    check.accept(value);
    return value;
  }

  boolean isPath(String text) {
    return isPath.test(text);
  }

  private boolean isList() {
    return type == List.class;
  }

  /** The name in backticks, as messages give it. */
  @Override
  public String toString() {
    return "`" + name + "`";
  }
}
