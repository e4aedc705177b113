package org.qorral.simulator.internal.noise.trajectories;

import java.util.Optional;
import java.util.OptionalInt;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.simulator.internal.dynamic.BranchingProgram;
import org.qorral.simulator.internal.kernels.Backend;
import org.qorral.simulator.internal.kernels.MatrixKernels;
import org.qorral.simulator.internal.method.CompileJob;
import org.qorral.simulator.internal.method.DynamicExecutable;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.SimulationMethod;
import org.qorral.simulator.internal.noise.NoisyCircuit;

/** Samples the noise, with one state vector for each random sequence of errors. */
public final class TrajectoryMethod implements SimulationMethod {
  @Override
  public Method id() {
    return Method.TRAJECTORIES;
  }

  @Override
  public boolean isNoisy() {
    return true;
  }

  @Override
  public OptionalInt maxQubits(Backend backend, long memoryBytes) {
    int qubits = NoisyCircuit.maxWires(backend);
    while (qubits > 0
        && TrajectoryProgram.bytesNeeded(qubits, backend.matrices().lanes())
            > (double) memoryBytes) {
      qubits--;
    }
    return OptionalInt.of(qubits);
  }

  @Override
  public boolean suits(CompileJob job) {
    return true;
  }

  @Override
  public boolean usesTrajectories() {
    return true;
  }

  @Override
  public Executable compile(CompileJob job) {
    NoisyCircuit noisy = NoisyCircuit.of(job);
    MatrixKernels kernels = job.backend().matrices();
    if (noisy.wires() > maxQubits(job.backend(), job.memoryBytes()).orElseThrow()) {
      throw noisy.tooLarge(
          "a group of trajectories",
          TrajectoryProgram.bytesNeeded(noisy.wires(), kernels.lanes()),
          job.memoryBytes(),
          "use fewer qubits");
    }
    return new TrajectoryProgram(kernels, noisy, job.options().trajectories());
  }

  @Override
  public Optional<DynamicExecutable> compileDynamic(
      Experiment experiment, Optional<NoiseModel> noise, CompileOptions options) {
    return Optional.of(new BranchingProgram(experiment, noise, options));
  }
}
