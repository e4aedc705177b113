package org.qorral.simulator.internal.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.circuit.transpile.Transpiler;

/** A noise model, with the circuit that was last transpiled for its device. Thread-safe. */
public final class NoisyDevice {
  private record Transpiled(
      Circuit circuit, List<Integer> layout, boolean spareQubits, NativeCircuit result) {}

  private final NoiseModel noise;

  /** The vQPUs of one process share their simulator, and all get the same circuit at once. */
  private @Nullable Transpiled last;

  public NoisyDevice(NoiseModel noise) {
    this.noise = noise;
  }

  public NoiseModel noise() {
    return noise;
  }

  public synchronized NativeCircuit transpile(Circuit circuit, CompileOptions options) {
    if (last == null
        || !last.circuit().equals(circuit)
        || !last.layout().equals(options.layout())
        || last.spareQubits() != options.spareQubits()) {
      last =
          new Transpiled(
              circuit,
              options.layout(),
              options.spareQubits(),
              Transpiler.transpile(circuit, noise.device(), options));
    }
    return last.result();
  }
}
