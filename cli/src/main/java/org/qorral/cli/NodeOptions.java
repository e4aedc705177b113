package org.qorral.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.node.NodeSettings;
import org.qorral.simulator.Simulator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what a vQPU simulates. */
final class NodeOptions {
  enum Backend {
    AUTO,
    SCALAR
  }

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "auto (default: SIMD if this JVM has it) or scalar.")
  private Backend backend = Backend.AUTO;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads per vQPU. Default: the cores, divided among the vQPUs of the process.")
  private @Nullable Integer threads;

  @Mixin private NoiseOptions noiseOptions;

  Optional<NoiseModel> noise() {
    return noiseOptions.model();
  }

  NodeSettings settings(int nodesInProcess) {
    Simulator ideal = backend == Backend.SCALAR ? Simulator.scalar() : Simulator.stateVector();
    NodeSettings settings =
        NodeSettings.defaults()
            .sharedBy(nodesInProcess)
            .withSimulator(noise().map(ideal::withNoise).orElse(ideal));
    return threads == null ? settings : settings.withThreads(threads);
  }
}
