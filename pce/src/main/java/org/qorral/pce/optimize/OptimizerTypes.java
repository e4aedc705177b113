package org.qorral.pce.optimize;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.ServiceLoader;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;

/** The optimisers on the class path. */
public final class OptimizerTypes {
  private static final List<OptimizerType> ALL =
      ServiceLoader.load(OptimizerType.class, OptimizerType.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private OptimizerTypes() {}

  public static List<OptimizerType> all() {
    return ALL;
  }

  public static List<String> names() {
    return ALL.stream().map(OptimizerType::name).toList();
  }

  public static OptimizerType named(String name) {
    return ALL.stream()
        .filter(type -> type.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "`optimizer` must be one of "
                        + String.join(", ", names())
                        + ", not '"
                        + name
                        + "'"));
  }

  /** The settings of all of them. */
  public static List<Setting<?>> settings() {
    return ALL.stream().<Setting<?>>flatMap(type -> type.settings().stream()).distinct().toList();
  }

  /** The optimiser's name and its resolved settings, under the keys that results have. */
  public static ObjectNode describe(OptimizerType type, RunSpec settings) {
    ObjectNode json = Json.object().put(Settings.OPTIMIZER.name(), type.name());
    settings
        .toJson()
        .forEachEntry(
            (name, value) ->
                json.set(name.equals(Settings.STEPS.name()) ? type.stepsName() : name, value));
    return json;
  }
}
