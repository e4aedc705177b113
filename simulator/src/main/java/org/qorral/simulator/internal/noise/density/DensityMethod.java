package org.qorral.simulator.internal.noise.density;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.qorral.circuit.Method;
import org.qorral.circuit.io.Units;
import org.qorral.simulator.internal.kernels.Backend;
import org.qorral.simulator.internal.method.CompileJob;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.SimulationMethod;
import org.qorral.simulator.internal.noise.NoisyCircuit;

/** Keeps the density matrix, so that noise is exact. */
public final class DensityMethod implements SimulationMethod {
  /** One evaluation on 13 wires takes seconds, and on 14 it would take a minute. */
  private static final int MAX_AUTO_WIRES = 13;

  private static final int BASES = 3;

  @Override
  public Method id() {
    return Method.DENSITY;
  }

  @Override
  public boolean isNoisy() {
    return true;
  }

  @Override
  public OptionalInt maxQubits(Backend backend, long memoryBytes) {
    return OptionalInt.of(
        (int)
            IntStream.rangeClosed(1, DensityProgram.MAX_WIRES)
                .filter(wires -> fits(wires, memoryBytes))
                .count());
  }

  private static boolean fits(int wires, long memoryBytes) {
    return wires <= DensityProgram.MAX_WIRES
        && DensityProgram.bytesNeeded(wires) <= (double) memoryBytes;
  }

  @Override
  public boolean suits(CompileJob job) {
    return isWorthItsCost(job) && fits(NoisyCircuit.of(job).wires(), job.memoryBytes());
  }

  @Override
  public Optional<String> warningIfPassedOver(CompileJob job) {
    if (!isWorthItsCost(job)) {
      return Optional.empty();
    }
    return Optional.of(
        "The exact density method needs "
            + Units.bytes(DensityProgram.bytesNeeded(NoisyCircuit.of(job).wires()))
            + " per vQPU. With more memory or fewer vQPUs it is used, and gives other numbers.");
  }

  /**
   * A block costs 16 multiply-adds on each of 4^n coefficients here, and on each of 2^n amplitudes
   * in a trajectory. An exact answer may cost twice as much, and any amount if there are no shots.
   */
  private static boolean isWorthItsCost(CompileJob job) {
    // A circuit takes at least as many wires as it has qubits, so a wide one need not be
    // transpiled.
    if (job.circuit().qubits() > MAX_AUTO_WIRES) {
      return false;
    }
    int wires = NoisyCircuit.of(job).wires();
    long shots = job.options().expectedShots();
    double trajectories = (double) Math.min(shots, job.options().trajectories());
    return wires <= MAX_AUTO_WIRES
        && (shots == 0 || Math.scalb(1.0, wires) <= 2 * BASES * trajectories);
  }

  @Override
  public Executable compile(CompileJob job) {
    NoisyCircuit noisy = NoisyCircuit.of(job);
    if (!fits(noisy.wires(), job.memoryBytes())) {
      throw noisy.tooLarge(
          "a density matrix",
          DensityProgram.bytesNeeded(noisy.wires()),
          job.memoryBytes(),
          "use `method` trajectories");
    }
    return new DensityProgram(job.backend().matrices(), noisy);
  }
}
