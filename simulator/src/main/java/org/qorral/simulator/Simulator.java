package org.qorral.simulator;

import java.util.List;
import java.util.Optional;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Histogram;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.simulator.internal.cuda.Gpus;
import org.qorral.simulator.internal.kernels.Backend;
import org.slf4j.LoggerFactory;

/** A way to run circuits. */
public interface Simulator {
  /** Names the kernel and its vector width. Results repeat bit for bit only under one name. */
  String kernel();

  /** The widest circuit that it can run in this much memory. */
  int maxQubits(long memoryBytes);

  /**
   * Whether a circuit has too many qubits for this much memory. One beyond {@link #maxQubits} may
   * still suit a method whose size depends on the gates, such as a matrix product state.
   */
  default boolean isTooWide(Circuit circuit, CompileOptions options, long memoryBytes) {
    return circuit.qubits() > maxQubits(memoryBytes);
  }

  /**
   * Prepares a circuit to run within {@code memoryBytes}. No state is allocated until it does.
   *
   * @throws InvalidInputException if it does not fit, or the options cannot be met
   */
  Program compile(Circuit circuit, CompileOptions options, long memoryBytes);

  /** With the default options, for this JVM's whole heap. */
  default Program compile(Circuit circuit) {
    return compile(circuit, CompileOptions.defaults(), Runtime.getRuntime().maxMemory());
  }

  /**
   * Runs an experiment once for each member of a batch. Without shots, the weights are
   * probabilities.
   */
  default List<Histogram> sample(
      Experiment experiment,
      Batch batch,
      CompileOptions options,
      Sampling sampling,
      Workers workers) {
    return Experiments.sample(this, experiment, batch, options, sampling, workers);
  }

  /** A simulator on the same kernels that transpiles for a device and adds its noise. */
  Simulator withNoise(NoiseModel noise);

  default Optional<NoiseModel> noise() {
    return Optional.empty();
  }

  /** The SIMD state vector, or the scalar one, with a logged reason, where this JVM has no SIMD. */
  static Simulator stateVector() {
    return new CpuSimulator(Backend.fastest(false));
  }

  /**
   * As {@link #stateVector()}, with states that outgrow the cache in floats. Their correlators are
   * good to about 1e-6.
   */
  static Simulator singlePrecision() {
    return new CpuSimulator(Backend.fastest(true));
  }

  /**
   * This process's GPU, once it has passed a check against the CPU.
   *
   * @throws InvalidInputException naming what is missing
   */
  static Simulator cuda() {
    return CudaSimulator.open();
  }

  /** The GPU if one is meant for this process and works, or else {@link #stateVector()}. */
  static Simulator auto() {
    try {
      return Gpus.absence().isEmpty() ? cuda() : stateVector();
    } catch (InvalidInputException e) {
      LoggerFactory.getLogger(Simulator.class).warn("Using the CPU. {}.", e.getMessage());
      return stateVector();
    }
  }

  /** The plain state vector, gate by gate: the reference that the fast one is tested against. */
  static Simulator scalar() {
    return new CpuSimulator(Backend.SCALAR);
  }
}
