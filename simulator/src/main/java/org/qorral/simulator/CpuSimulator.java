package org.qorral.simulator;

import java.util.Optional;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.simulator.internal.kernels.Backend;
import org.qorral.simulator.internal.method.CompileJob;
import org.qorral.simulator.internal.method.NoisyDevice;

/** Runs every one of the {@link Methods} on one set of kernels, with or without a device. */
final class CpuSimulator implements Simulator {
  private final Backend backend;
  private final Optional<NoisyDevice> device;

  CpuSimulator(Backend backend) {
    this(backend, Optional.empty());
  }

  private CpuSimulator(Backend backend, Optional<NoisyDevice> device) {
    this.backend = backend;
    this.device = device;
  }

  @Override
  public String kernel() {
    return backend.name();
  }

  @Override
  public Optional<NoiseModel> noise() {
    return device.map(NoisyDevice::noise);
  }

  @Override
  public CpuSimulator withNoise(NoiseModel noise) {
    return new CpuSimulator(backend, Optional.of(new NoisyDevice(noise)));
  }

  @Override
  public int maxQubits(long memoryBytes) {
    int inMemory =
        Methods.candidates(Method.AUTO, device.isPresent()).stream()
            .flatMapToInt(method -> method.maxQubits(backend, memoryBytes).stream())
            .max()
            .orElseThrow();
    return noise()
        .map(noise -> Math.min(inMemory, noise.device().qubits().size()))
        .orElse(inMemory);
  }

  @Override
  public boolean isTooWide(Circuit circuit, CompileOptions options, long memoryBytes) {
    return circuit.qubits() > maxQubits(memoryBytes)
        && Methods.choose(job(circuit, options, memoryBytes))
            .maxQubits(backend, memoryBytes)
            .isPresent();
  }

  @Override
  public CompiledProgram compile(Circuit circuit, CompileOptions options, long memoryBytes) {
    return Methods.compile(job(circuit, options, memoryBytes));
  }

  private CompileJob job(Circuit circuit, CompileOptions options, long memoryBytes) {
    return new CompileJob(
        circuit,
        options,
        memoryBytes,
        backend,
        device.filter(any -> Methods.usesDevice(options.method())));
  }
}
