package org.qorral.cli;

import java.util.ArrayList;
import java.util.List;
import org.qorral.circuit.CompileOptions;
import picocli.CommandLine.Option;

/** The flags that place a circuit on a device. */
final class LayoutOptions {
  @Option(
      names = "--layout",
      paramLabel = "Q",
      split = ",",
      description = "The device's qubit for each of the circuit's. Default: chosen by error rates.")
  private List<Integer> layout = new ArrayList<>();

  @Option(
      names = "--no-spare-qubits",
      description = "Route without further qubits: more gates, but a faster simulation.")
  private boolean noSpareQubits;

  CompileOptions options() {
    return CompileOptions.defaults().withLayout(layout).withSpareQubits(!noSpareQubits);
  }
}
