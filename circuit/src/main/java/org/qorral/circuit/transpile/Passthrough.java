package org.qorral.circuit.transpile;

import java.util.List;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.device.Device;

/**
 * A circuit that its author has already put on a device's qubits and into its gates, and so runs as
 * written.
 */
final class Passthrough {
  private Passthrough() {}

  static boolean applies(Circuit circuit, Device device, List<Integer> layout) {
    if (layout.isEmpty()) {
      return false;
    }
    // Refuses a layout that does not fit.
    new Layouts(device, circuit.qubits(), List.of()).given(layout);
    return circuit.operations().stream()
        .allMatch(
            operation ->
                switch (operation.gate()) {
                  case RZ, SX, X -> true;
                  case ECR ->
                      device
                          .edge(layout.get(operation.qubit(0)), layout.get(operation.qubit(1)))
                          .isPresent();
                  default -> false;
                });
  }

  static NativeCircuit of(Circuit circuit, Device device, List<Integer> layout) {
    return new NativeCircuit(
        layout,
        layout,
        0,
        Schedule.of(circuit.operations(), device, layout, false),
        basis ->
            Schedule.of(
                basis.change().stream()
                    .flatMap(turn -> new GateRun().rotate(turn).gates(turn.qubit(0)).stream())
                    .toList(),
                device,
                layout,
                true));
  }
}
