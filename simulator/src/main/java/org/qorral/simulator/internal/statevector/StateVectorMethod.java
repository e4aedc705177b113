package org.qorral.simulator.internal.statevector;

import java.util.Optional;
import java.util.OptionalInt;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.simulator.internal.dynamic.BranchingProgram;
import org.qorral.simulator.internal.kernels.Backend;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.ScalarState;
import org.qorral.simulator.internal.method.CompileJob;
import org.qorral.simulator.internal.method.DynamicExecutable;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.RequestChecks;
import org.qorral.simulator.internal.method.SimulationMethod;

/**
 * Keeps all 2^n amplitudes. Their layout follows from the circuit alone, never from a batch's size.
 */
public final class StateVectorMethod implements SimulationMethod {
  /** The state, its copy in another basis, and the probabilities. */
  private static final double BYTES_PER_AMPLITUDE = 5 * Double.BYTES;

  @Override
  public Method id() {
    return Method.STATEVECTOR;
  }

  @Override
  public boolean isNoisy() {
    return false;
  }

  @Override
  public OptionalInt maxQubits(Backend backend, long memoryBytes) {
    int qubits = 0;
    while (qubits < ScalarState.MAX_QUBITS
        && bytesNeeded(backend, qubits + 1) <= (double) memoryBytes) {
      qubits++;
    }
    return OptionalInt.of(qubits);
  }

  private static double bytesNeeded(Backend backend, int qubits) {
    double each = BYTES_PER_AMPLITUDE;
    if (qubits <= backend.cachedQubits()) {
      each *= backend.simd().map(Kernels::lanes).orElse(1);
    } else if (backend.single()) {
      each -= 4 * Float.BYTES;
    }
    return Math.scalb(each, qubits);
  }

  @Override
  public boolean suits(CompileJob job) {
    return job.circuit().qubits() <= maxQubits(job.backend(), job.memoryBytes()).orElseThrow();
  }

  @Override
  public Executable compile(CompileJob job) {
    Circuit circuit = job.circuit();
    Backend backend = job.backend();
    RequestChecks.checkCircuit(circuit, maxQubits(backend, job.memoryBytes()).orElseThrow());
    double bytes = bytesNeeded(backend, circuit.qubits());
    if (backend.simd().isEmpty()) {
      return new ScalarProgram(circuit, bytes);
    }
    Kernels kernels = backend.simd().get();
    return circuit.qubits() <= backend.cachedQubits()
        ? new PopulationProgram(kernels, circuit, bytes)
        : new LargeStateProgram<>(
            kernels, kernels.rows(backend.single()), circuit, backend.cachedQubits(), bytes);
  }

  @Override
  public Optional<DynamicExecutable> compileDynamic(
      Experiment experiment, Optional<NoiseModel> noise, CompileOptions options) {
    return Optional.of(new BranchingProgram(experiment, noise, options));
  }
}
