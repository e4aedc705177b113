package org.qorral.simulator.internal.noise;

import java.util.List;
import java.util.Optional;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.io.Units;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.circuit.transpile.Reports;
import org.qorral.simulator.internal.kernels.Backend;
import org.qorral.simulator.internal.kernels.ScalarState;
import org.qorral.simulator.internal.method.CompileJob;
import org.qorral.simulator.internal.method.NoisyDevice;
import org.qorral.simulator.internal.method.RequestChecks;

/** A circuit transpiled for a device, with the noise that each of its gates gets. */
public record NoisyCircuit(
    Circuit source, NativeCircuit transpiled, NoiseModel noise, boolean mitigation) {
  /** Transpiles a job's circuit for its device. */
  public static NoisyCircuit of(CompileJob job) {
    RequestChecks.checkCircuit(job.circuit(), maxWires(job.backend()));
    NoisyDevice device = job.device().orElseThrow();
    return new NoisyCircuit(
        job.circuit(),
        device.transpile(job.circuit(), job.options()),
        device.noise(),
        job.options().mitigation());
  }

  /** The most wires for which a state vector in every lane fits in one Java array. */
  public static int maxWires(Backend backend) {
    return ScalarState.MAX_QUBITS - Integer.numberOfTrailingZeros(backend.matrices().lanes());
  }

  /** The refusal of a method whose state, named by {@code what}, takes too many bytes. */
  public InvalidInputException tooLarge(
      String what, double needed, long memoryBytes, String remedy) {
    return new InvalidInputException(
        what
            + " of the "
            + wires()
            + " qubits in use takes "
            + Units.bytes(needed)
            + ", which does not fit this vQPU with its "
            + Units.bytes((double) memoryBytes)
            + "; "
            + remedy);
  }

  public int wires() {
    return transpiled.wires();
  }

  public List<Channel> body() {
    return Channel.of(transpiled.body(), transpiled.physical(), noise);
  }

  public List<Channel> ending(Basis basis) {
    return Channel.of(transpiled.ending(basis), transpiled.physical(), noise);
  }

  public ReadoutErrors readoutErrors() {
    return new ReadoutErrors(transpiled, noise, mitigation);
  }

  public Compilation compilation(Method method) {
    return new Compilation(
        method,
        Optional.of(Reports.of(transpiled, noise.device()).toString()),
        Reports.warnings(transpiled, noise.device()));
  }
}
