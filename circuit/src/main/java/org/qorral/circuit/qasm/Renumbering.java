package org.qorral.circuit.qasm;

import java.util.List;
import org.qorral.circuit.Operation;
import org.qorral.circuit.Step;

/** Puts the qubits in use back into the file's order, which a matrix product state depends on. */
final class Renumbering {
  private final List<Integer> places;

  /** {@code origins} is the file's number of each qubit, in the order of first use. */
  Renumbering(List<Integer> origins) {
    places = origins.stream().map(origins.stream().sorted().toList()::indexOf).toList();
  }

  List<Step> of(List<Step> steps) {
    return steps.stream().map(this::of).toList();
  }

  private Step of(Step step) {
    if (step instanceof Step.Apply apply) {
      Operation operation = apply.operation();
      return new Step.Apply(
          new Operation(
              operation.gate(),
              operation.qubits().stream().map(places::get).toList(),
              operation.angles()));
    }
    if (step instanceof Step.Branch branch) {
      return new Step.Branch(branch.condition(), of(branch.then()), of(branch.otherwise()));
    }
    return step instanceof Step.Measure measure
        ? new Step.Measure(places.get(measure.qubit()), measure.bit())
        : new Step.Reset(places.get(((Step.Reset) step).qubit()));
  }
}
