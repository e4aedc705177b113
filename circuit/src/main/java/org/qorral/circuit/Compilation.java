package org.qorral.circuit;

import java.util.List;
import java.util.Optional;

/**
 * What a vQPU made of a circuit.
 *
 * @param method never {@link Method#AUTO}
 * @param reportJson on a device, a JSON object with the layout, and each basis's depth, gate counts
 *     and duration
 * @param warnings to be shown to the user
 */
public record Compilation(Method method, Optional<String> reportJson, List<String> warnings) {
  public static final Compilation IDEAL =
      new Compilation(Method.STATEVECTOR, Optional.empty(), List.of());

  public Compilation {
    warnings = List.copyOf(warnings);
  }
}
