package org.qorral.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.coordinator.internal.Documents;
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

  boolean isKernelGiven() {
    return backend != Backend.AUTO || threads != null;
  }

  boolean isGiven() {
    return isKernelGiven() || noise().isPresent();
  }

  boolean isSameAs(NodeOptions other) {
    Function<NodeOptions, Optional<JsonNode>> identity =
        options -> options.noise().map(NoiseModel::toJson).map(Documents::noiseIdentity);
    return backend == other.backend
        && Objects.equals(threads, other.threads)
        && identity.apply(this).equals(identity.apply(other));
  }

  /**
   * These flags again, for another process. A device that is a file is {@link #deviceFile()}
   * instead.
   */
  List<String> flags() {
    List<String> flags = new ArrayList<>(noiseOptions.flags());
    if (backend != Backend.AUTO) {
      flags.add("--backend=" + Text.name(backend));
    }
    if (threads != null) {
      flags.add("--threads=" + threads);
    }
    return flags;
  }

  Optional<Path> deviceFile() {
    return noiseOptions.deviceFile();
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
