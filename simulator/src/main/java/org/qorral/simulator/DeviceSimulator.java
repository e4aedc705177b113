package org.qorral.simulator;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.internal.Units;
import org.qorral.circuit.internal.transpile.NativeCircuit;
import org.qorral.circuit.internal.transpile.Transpiler;

/** Transpiles each circuit for a device, and runs it with the device's noise. */
final class DeviceSimulator implements Simulator {
  /** Without shots an exact answer is worth much: 13 wires take seconds, 14 would take a minute. */
  private static final int MAX_WIRES_FOR_EXACTNESS = 13;

  private static final int BASES = 3;

  private record Transpiled(
      Circuit circuit, List<Integer> layout, boolean spareQubits, NativeCircuit result) {}

  private final Simulator ideal;
  private final MatrixKernels kernels;
  private final NoiseModel noise;

  /** The vQPUs of one process share their simulator, and all get the same circuit at once. */
  private @Nullable Transpiled last;

  DeviceSimulator(Simulator ideal, MatrixKernels kernels, NoiseModel noise) {
    this.ideal = ideal;
    this.kernels = kernels;
    this.noise = noise;
  }

  @Override
  public String kernel() {
    return ideal.kernel();
  }

  @Override
  public Optional<NoiseModel> noise() {
    return Optional.of(noise);
  }

  @Override
  public Simulator withNoise(NoiseModel other) {
    return ideal.withNoise(other);
  }

  @Override
  public int maxQubits(long memoryBytes) {
    int qubits =
        Math.min(noise.device().qubits().size(), TrajectoryProgram.maxWires(kernels.lanes()));
    while (qubits > 0
        && TrajectoryProgram.bytesNeeded(qubits, kernels.lanes()) > (double) memoryBytes) {
      qubits--;
    }
    return qubits;
  }

  @Override
  public Program compile(Circuit circuit, CompileOptions options, long memoryBytes) {
    if (options.method() == Method.STATEVECTOR) {
      return ideal.compile(circuit, options, memoryBytes);
    }
    Requests.checkCircuit(circuit, TrajectoryProgram.maxWires(kernels.lanes()));
    NoisyCircuit noisy =
        new NoisyCircuit(circuit, transpile(circuit, options), noise, options.mitigation());
    int wires = noisy.wires();
    boolean densityFits =
        wires <= DensityProgram.MAX_WIRES
            && DensityProgram.bytesNeeded(wires) <= (double) memoryBytes;
    if (options.method() == Method.DENSITY && !densityFits) {
      throw tooLarge(
          "a density matrix",
          wires,
          DensityProgram.bytesNeeded(wires),
          memoryBytes,
          "use --method trajectories");
    }
    if (options.method() == Method.DENSITY
        || (options.method() == Method.AUTO
            && densityFits
            && prefersDensity(wires, options.expectedShots()))) {
      return new DensityProgram(kernels, noisy);
    }
    if (wires > maxQubits(memoryBytes)) {
      throw tooLarge(
          "a group of trajectories",
          wires,
          TrajectoryProgram.bytesNeeded(wires, kernels.lanes()),
          memoryBytes,
          "use fewer qubits");
    }
    return new TrajectoryProgram(kernels, noisy, options.trajectories());
  }

  /**
   * Both spend 16 multiply-adds per block on each of 4^n coefficients, or 2^n amplitudes a shot.
   */
  private static boolean prefersDensity(int wires, long shots) {
    return shots == 0
        ? wires <= MAX_WIRES_FOR_EXACTNESS
        : Math.scalb(1.0, wires) <= 2.0 * BASES * (double) shots;
  }

  private synchronized NativeCircuit transpile(Circuit circuit, CompileOptions options) {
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

  private static InvalidInputException tooLarge(
      String what, int wires, double needed, long memoryBytes, String remedy) {
    return new InvalidInputException(
        what
            + " of the "
            + wires
            + " qubits in use takes "
            + Units.bytes(needed)
            + ", which does not fit this vQPU with its "
            + Units.bytes((double) memoryBytes)
            + "; "
            + remedy);
  }
}
