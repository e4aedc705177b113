package org.qorral.simulator.internal.method;

import java.util.Optional;
import java.util.OptionalInt;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.simulator.internal.kernels.Backend;

/**
 * One way to simulate circuits: what it can hold, when {@link Method#AUTO} should take it, and how
 * it compiles. An implementation has no state, and is listed in {@code Methods}.
 */
public interface SimulationMethod {
  /** Its name in options and on the wire. */
  Method id();

  /** Whether it simulates a device with its noise. Any other method runs ideal circuits. */
  boolean isNoisy();

  /**
   * The widest circuit that fits in this much memory, whatever its gates. Empty if the gates decide
   * what fits.
   */
  OptionalInt maxQubits(Backend backend, long memoryBytes);

  /** Whether {@link Method#AUTO} should take it, if it has taken no method listed earlier. */
  boolean suits(CompileJob job);

  /** What to tell the user when {@link Method#AUTO} has passed it over for a later method. */
  default Optional<String> warningIfPassedOver(CompileJob job) {
    return Optional.empty();
  }

  /** Whether its programs obey {@link CompileOptions#trajectories()}. */
  default boolean usesTrajectories() {
    return false;
  }

  /**
   * Prepares a circuit, without allocating its state.
   *
   * @throws InvalidInputException if the method cannot run it
   */
  Executable compile(CompileJob job);

  /**
   * Prepares an experiment that measures, resets or branches before its end.
   *
   * @param noise present exactly if the method is noisy
   * @return empty if the method cannot run it
   */
  default Optional<DynamicExecutable> compileDynamic(
      Experiment experiment, Optional<NoiseModel> noise, CompileOptions options) {
    return Optional.empty();
  }
}
