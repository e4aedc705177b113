package org.qorral.simulator.internal.mps;

import java.util.OptionalInt;
import org.qorral.circuit.Bonds;
import org.qorral.circuit.Method;
import org.qorral.simulator.internal.kernels.Backend;
import org.qorral.simulator.internal.method.CompileJob;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.SimulationMethod;

/** Keeps a matrix product state, whose size depends on the entanglement and not on the width. */
public final class MpsMethod implements SimulationMethod {
  @Override
  public Method id() {
    return Method.MPS;
  }

  @Override
  public boolean isNoisy() {
    return false;
  }

  @Override
  public OptionalInt maxQubits(Backend backend, long memoryBytes) {
    return OptionalInt.empty();
  }

  @Override
  public boolean suits(CompileJob job) {
    return Bonds.staySmall(job.circuit());
  }

  @Override
  public Executable compile(CompileJob job) {
    return new MpsProgram(job.circuit(), job.options(), job.memoryBytes());
  }
}
