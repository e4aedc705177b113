package org.qorral.simulator;

import java.util.Optional;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;

/**
 * The state vector and the density method on a GPU. The CPU's simulator chooses the method, and
 * keeps the others.
 */
final class CudaSimulator implements Simulator {
  /**
   * 23 qubits, or 12 with noise. Beyond, a single block would take minutes in a launch that cannot
   * be stopped.
   */
  private static final long LARGEST_STATE_WORDS = 1 << 24;

  private final CudaDriver driver;
  private final Simulator cpu;

  CudaSimulator(CudaDriver driver, Simulator cpu) {
    this.driver = driver;
    this.cpu = cpu;
  }

  @Override
  public String kernel() {
    return "cuda-" + driver.architecture();
  }

  @Override
  public int maxQubits(long memoryBytes) {
    return cpu.maxQubits(memoryBytes);
  }

  @Override
  public Simulator withNoise(NoiseModel noise) {
    return new CudaSimulator(driver, cpu.withNoise(noise));
  }

  @Override
  public Optional<NoiseModel> noise() {
    return cpu.noise();
  }

  @Override
  public Program compile(Circuit circuit, CompileOptions options, long memoryBytes) {
    Program onCpu = cpu.compile(circuit, options, memoryBytes);
    if (!(onCpu instanceof DensityProgram) && onCpu.compilation().method() != Method.STATEVECTOR) {
      return onCpu;
    }
    CudaCircuit code =
        onCpu instanceof DensityProgram density
            ? CudaCircuit.density(density.circuit())
            : CudaCircuit.ideal(circuit);
    return code.areas()[0] <= LARGEST_STATE_WORDS
        ? new CudaProgram(driver, circuit, code, onCpu)
        : onCpu;
  }
}
