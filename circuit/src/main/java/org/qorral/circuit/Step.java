package org.qorral.circuit;

import java.util.List;

/** One instruction of an {@link Experiment}. */
public sealed interface Step {
  record Apply(Operation operation) implements Step {}

  /** Measures a qubit along Z, into a classical bit. */
  record Measure(int qubit, int bit) implements Step {}

  record Reset(int qubit) implements Step {}

  /** Takes {@code then} unless the condition is 0. */
  record Branch(Condition condition, List<Step> then, List<Step> otherwise) implements Step {
    public Branch {
      then = List.copyOf(then);
      otherwise = List.copyOf(otherwise);
    }
  }
}
