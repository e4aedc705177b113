package org.qorral.pce.spec;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;

/**
 * What a user asked for: a value for each {@link Setting} that was given, and nothing for the rest.
 * Flags, TOML, Python's keywords and {@link #builder()} all make one. Immutable.
 */
public final class RunSpec {
  private static final RunSpec EMPTY = new RunSpec(Map.of());

  private final Map<Setting<?>, Object> values;

  private RunSpec(Map<Setting<?>, Object> values) {
    this.values = Collections.unmodifiableMap(values);
  }

  /** Every default: the paper's method, with exact values. */
  public static RunSpec empty() {
    return EMPTY;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Reads what {@link #toJson} wrote, or the same keys from any other source. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static RunSpec fromJson(JsonNode json) {
    if (!json.isObject()) {
      throw new InvalidInputException("a run's settings are a JSON object, such as {\"k\": 3}");
    }
    RunSpec spec = EMPTY;
    for (Map.Entry<String, JsonNode> entry : json.properties()) {
      spec = spec.withNamed(entry.getKey(), entry.getValue(), Settings.all());
    }
    return spec;
  }

  /** With the setting of that name or alias among {@code known}. A _ may stand for a -. */
  RunSpec withNamed(String key, JsonNode value, Collection<? extends Setting<?>> known) {
    String name = key.replace('_', '-');
    Setting<?> setting =
        named(name, known)
            .orElseThrow(() -> new InvalidInputException("there is no setting '" + key + "' here"));
    Object read = setting.read(value);
    boolean negated = name.equals("no-" + setting.name());
    return put(setting, negated ? read.equals(false) : read);
  }

  static Optional<? extends Setting<?>> named(String name, Collection<? extends Setting<?>> known) {
    return known.stream().filter(setting -> setting.names().contains(name)).findFirst();
  }

  @JsonValue
  public ObjectNode toJson() {
    ObjectNode json = Json.object();
    values.forEach((setting, value) -> json.set(setting.name(), Json.of(Scalars.plain(value))));
    return json;
  }

  /** The settings that were given, in that order. */
  public Set<Setting<?>> given() {
    return values.keySet();
  }

  public boolean has(Setting<?> setting) {
    return values.containsKey(setting);
  }

  /** Whether the setting was given, and not merely as its default. */
  public boolean changes(Setting<?> setting) {
    return has(setting) && !find(setting).equals(setting.defaultValue());
  }

  /** The value given, or else the setting's default, if it has one. */
  @SuppressWarnings("unchecked") // Only values of a setting's type are ever stored under it.
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable((T) values.get(setting)).or(setting::defaultValue);
  }

  /** As {@link #find}, for a setting that is known to have a value. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseThrow(() -> new IllegalStateException(setting + " has no value"));
  }

  /**
   * With this value in place of any other.
   *
   * @throws InvalidInputException if it is out of the setting's range
   */
  public <T> RunSpec with(Setting<T> setting, T value) {
    return put(setting, setting.checked(value));
  }

  /** With all that {@code other} gives. */
  public RunSpec with(RunSpec other) {
    Map<Setting<?>, Object> changed = new LinkedHashMap<>(values);
    changed.putAll(other.values);
    return new RunSpec(changed);
  }

  /** With this value, unless the setting is given already. */
  public <T> RunSpec withDefault(Setting<T> setting, T value) {
    return has(setting) ? this : with(setting, value);
  }

  /** Just these settings, in their order, each with its default where it has one and no value. */
  public RunSpec completed(Collection<? extends Setting<?>> settings) {
    Map<Setting<?>, Object> all = new LinkedHashMap<>();
    settings.forEach(setting -> find(setting).ifPresent(value -> all.put(setting, value)));
    return new RunSpec(all);
  }

  private RunSpec put(Setting<?> setting, Object value) {
    Map<Setting<?>, Object> changed = new LinkedHashMap<>(values);
    changed.put(setting, value instanceof List<?> list ? List.copyOf(list) : value);
    return new RunSpec(changed);
  }

  public RunSpec without(Setting<?>... settings) {
    return without(List.of(settings));
  }

  public RunSpec without(Collection<? extends Setting<?>> settings) {
    Map<Setting<?>, Object> changed = new LinkedHashMap<>(values);
    changed.keySet().removeAll(settings);
    return new RunSpec(changed);
  }

  public RunSpec only(Collection<? extends Setting<?>> settings) {
    Map<Setting<?>, Object> changed = new LinkedHashMap<>(values);
    changed.keySet().retainAll(settings);
    return new RunSpec(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RunSpec spec && values.equals(spec.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return toJson().toString();
  }

  /** The common settings by name, and any other through {@link #set}. */
  public static final class Builder {
    private RunSpec spec = EMPTY;

    private Builder() {}

    public <T> Builder set(Setting<T> setting, T value) {
      spec = spec.with(setting, value);
      return this;
    }

    public Builder preset(Preset preset) {
      return set(Settings.PRESET, preset);
    }

    public Builder k(int order) {
      return set(Settings.K, order);
    }

    public Builder layers(int layers) {
      return set(Settings.LAYERS, layers);
    }

    public Builder shots(long shots) {
      return set(Settings.SHOTS, shots);
    }

    public Builder device(String nameOrFile) {
      return set(Settings.DEVICE, nameOrFile);
    }

    public Builder optimizer(String name) {
      return set(Settings.OPTIMIZER, name);
    }

    /** The generations or steps of the optimiser. */
    public Builder steps(int steps) {
      return set(Settings.STEPS, steps);
    }

    public Builder seed(long seed) {
      return set(Settings.SEED, seed);
    }

    public Builder runs(int runs) {
      return set(Settings.RUNS, runs);
    }

    public Builder timeLimit(Duration limit) {
      return set(Settings.TIME_LIMIT, 1e-3 * (double) limit.toMillis());
    }

    public RunSpec build() {
      return spec;
    }
  }
}
