package org.qorral.pce.spec;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collection;
import java.util.List;

/**
 * A spec as the words {@code --name=value}. Reports show commands in this form, and registries keep
 * it for the vQPUs that join a family later.
 */
public final class Arguments {
  private Arguments() {}

  /** The flag for a setting's name or alias. */
  public static String flag(String name) {
    return (name.length() == 1 ? "-" : "--") + name;
  }

  public static List<String> of(RunSpec spec) {
    return spec.given().stream().map(setting -> word(setting, spec.get(setting))).toList();
  }

  private static String word(Setting<?> setting, Object value) {
    String negation = "no-" + setting.name();
    if (value.equals(false) && setting.names().contains(negation)) {
      return flag(negation);
    }
    return flag(setting.name()) + (value.equals(true) ? "" : "=" + Scalars.text(value));
  }

  /** Reads what {@link #of} wrote. Of two values for one setting, the later counts. */
  public static RunSpec parse(List<String> words, Collection<? extends Setting<?>> known) {
    RunSpec spec = RunSpec.empty();
    for (String word : words) {
      String[] parts = word.replaceFirst("^--?", "").split("=", 2);
      spec =
          spec.withNamed(parts[0], TextNode.valueOf(parts.length > 1 ? parts[1] : "true"), known);
    }
    return spec;
  }
}
