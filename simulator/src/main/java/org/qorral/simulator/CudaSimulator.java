package org.qorral.simulator;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.simulator.internal.cuda.CudaDriver;
import org.qorral.simulator.internal.cuda.CudaProgram;
import org.qorral.simulator.internal.cuda.Gpus;
import org.qorral.simulator.internal.cuda.JcudaDriver;
import org.qorral.simulator.internal.kernels.Backend;

/**
 * The state vector and the density method on a GPU. The CPU's simulator chooses the method, and
 * runs every other one.
 */
final class CudaSimulator implements Simulator {
  private static @Nullable Simulator opened;

  private final CudaDriver driver;
  private final CpuSimulator cpu;

  CudaSimulator(CudaDriver driver, CpuSimulator cpu) {
    this.driver = driver;
    this.cpu = cpu;
  }

  static synchronized Simulator open() {
    Gpus.absence()
        .ifPresent(
            cause -> {
              throw Gpus.missing(cause, new IllegalStateException(cause));
            });
    if (opened == null) {
      opened =
          checked(new CudaSimulator(JcudaDriver.open(), new CpuSimulator(Backend.fastest(false))));
    }
    return opened;
  }

  static Simulator checked(Simulator gpu) {
    try {
      GpuSelfTest.run(gpu);
      return gpu;
    } catch (RuntimeException e) {
      throw Gpus.missing("the GPU failed its check against the CPU: " + e.getMessage(), e);
    }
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
    CompiledProgram onCpu = cpu.compile(circuit, options, memoryBytes);
    return new CompiledProgram(
        CudaProgram.offload(driver, circuit, onCpu.executable()), onCpu.compilation());
  }

  @Override
  public boolean isTooWide(Circuit circuit, CompileOptions options, long memoryBytes) {
    return cpu.isTooWide(circuit, options, memoryBytes);
  }
}
