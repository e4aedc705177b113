package org.qorral.simulator;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.circuit.transpile.Reports;

/** A circuit transpiled for a device, with the noise that each of its gates gets. */
record NoisyCircuit(
    Circuit source, NativeCircuit transpiled, NoiseModel noise, boolean mitigation) {
  int wires() {
    return transpiled.wires();
  }

  List<NoisyStep> body() {
    return NoisyStep.of(transpiled.body(), transpiled.physical(), noise);
  }

  List<NoisyStep> ending(Basis basis) {
    return NoisyStep.of(transpiled.ending(basis), transpiled.physical(), noise);
  }

  ReadoutErrors readoutErrors() {
    return new ReadoutErrors(transpiled, noise, mitigation);
  }

  Compilation compilation(Method method, List<String> warnings) {
    return new Compilation(
        method,
        Optional.of(Reports.of(transpiled, noise.device()).toString()),
        Stream.concat(Reports.warnings(transpiled, noise.device()).stream(), warnings.stream())
            .toList());
  }
}
