package org.qorral.simulator;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.io.Units;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.circuit.transpile.Transpiler;

/** Transpiles each circuit for a device, and runs it with the device's noise. */
final class DeviceSimulator implements Simulator {
  /** One evaluation on 13 wires takes seconds, and on 14 it would take a minute. */
  private static final int MAX_AUTO_DENSITY_WIRES = 13;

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
    if (options.method() == Method.STATEVECTOR || options.method() == Method.MPS) {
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
    boolean densityWanted =
        options.method() == Method.DENSITY
            || (options.method() == Method.AUTO && prefersDensity(wires, options));
    if (densityWanted && densityFits) {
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
    String forced =
        "The exact density method needs "
            + Units.bytes(DensityProgram.bytesNeeded(wires))
            + " per vQPU. With more memory or fewer vQPUs it is used, and gives other numbers.";
    return new TrajectoryProgram(
        kernels, noisy, options.trajectories(), densityWanted ? List.of(forced) : List.of());
  }

  /**
   * Both spend 16 multiply-adds per block on each of 4^n coefficients, or 2^n amplitudes a
   * trajectory.
   */
  private static boolean prefersDensity(int wires, CompileOptions options) {
    double trajectories = (double) Math.min(options.expectedShots(), options.trajectories());
    // Up to twice the cost is accepted for an exact answer, and any cost without shots.
    return wires <= MAX_AUTO_DENSITY_WIRES
        && (options.expectedShots() == 0 || Math.scalb(1.0, wires) <= 2 * BASES * trajectories);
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
