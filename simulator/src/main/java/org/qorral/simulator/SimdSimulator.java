package org.qorral.simulator;

import org.qorral.circuit.Bonds;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.device.NoiseModel;

/** The SIMD state vector. The layout follows from the circuit alone, never from a batch's size. */
final class SimdSimulator implements Simulator {
  /** A vector of states of up to this size stays in a 1 MiB level-2 cache. */
  private static final int CACHED_BYTES = 1 << 19;

  private final Kernels kernels;
  private final int cachedQubits;
  private final boolean single;

  SimdSimulator(Kernels kernels, boolean single) {
    this(
        kernels,
        Integer.numberOfTrailingZeros(CACHED_BYTES / (2 * Double.BYTES * kernels.lanes())),
        single);
  }

  /** Tests shrink the cache, to reach the large layout with small circuits. */
  SimdSimulator(Kernels kernels, int cachedQubits, boolean single) {
    this.kernels = kernels;
    this.cachedQubits = cachedQubits;
    this.single = single;
  }

  @Override
  public String kernel() {
    return "simd-" + kernels.lanes() * Double.SIZE + (single ? "-single" : "");
  }

  @Override
  public int maxQubits(long memoryBytes) {
    int qubits = 0;
    while (qubits < ScalarSimulator.MAX_QUBITS && bytesNeeded(qubits + 1) <= (double) memoryBytes) {
      qubits++;
    }
    return qubits;
  }

  private double bytesNeeded(int qubits) {
    double each = ScalarSimulator.BYTES_PER_AMPLITUDE;
    return Math.scalb(
        qubits <= cachedQubits ? each * kernels.lanes() : single ? each - 4 * Float.BYTES : each,
        qubits);
  }

  @Override
  public Simulator withNoise(NoiseModel noise) {
    return new DeviceSimulator(this, kernels.matrices(), noise);
  }

  @Override
  public Program compile(Circuit circuit, CompileOptions options, long memoryBytes) {
    Requests.checkIdeal(options);
    if (Bonds.callForMps(circuit, options, maxQubits(memoryBytes))) {
      return new MpsProgram(circuit, options, memoryBytes);
    }
    Requests.checkCircuit(circuit, maxQubits(memoryBytes));
    double bytes = bytesNeeded(circuit.qubits());
    return circuit.qubits() <= cachedQubits
        ? new PopulationProgram(kernels, circuit, bytes)
        : new LargeStateProgram<>(kernels, kernels.rows(single), circuit, cachedQubits, bytes);
  }
}
