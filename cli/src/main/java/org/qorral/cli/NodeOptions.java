package org.qorral.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.pce.run.Documents;
import org.qorral.node.NodeSettings;
import org.qorral.simulator.Simulator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what a vQPU simulates. */
final class NodeOptions {
  enum Backend {
    AUTO,
    CPU,
    SCALAR,
    CUDA
  }

  enum Precision {
    DOUBLE,
    SINGLE
  }

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "auto (default: a GPU if there is one, else cpu), cpu (SIMD), scalar or cuda.")
  private Backend backend = Backend.AUTO;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads per vQPU. Default: the cores, divided among the vQPUs of the process.")
  private @Nullable Integer threads;

  @Option(
      names = "--precision",
      paramLabel = "NAME",
      description = "double (default), or single for large state vectors on the CPU.")
  private Precision precision = Precision.DOUBLE;

  @Mixin private NoiseOptions noiseOptions;

  Optional<NoiseModel> noise() {
    return noiseOptions.model();
  }

  boolean isKernelGiven() {
    return backend != Backend.AUTO || precision != Precision.DOUBLE || threads != null;
  }

  boolean isGiven() {
    return isKernelGiven() || noise().isPresent();
  }

  boolean isSameAs(NodeOptions other) {
    Function<NodeOptions, Optional<JsonNode>> identity =
        options -> options.noise().map(NoiseModel::toJson).map(Documents::noiseIdentity);
    return backend == other.backend
        && precision == other.precision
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
    if (precision != Precision.DOUBLE) {
      flags.add("--precision=" + Text.name(precision));
    }
    if (threads != null) {
      flags.add("--threads=" + threads);
    }
    return flags;
  }

  Optional<Path> deviceFile() {
    return noiseOptions.deviceFile();
  }

  /** Refuses bad flags without looking for a GPU, which a login node lacks. */
  void check() {
    settings(1, Simulator::stateVector);
  }

  NodeSettings settings(int nodesInProcess) {
    return settings(
        nodesInProcess,
        () ->
            precision == Precision.SINGLE
                ? Simulator.singlePrecision()
                : switch (backend) {
                  case AUTO -> Simulator.auto();
                  case CPU -> Simulator.stateVector();
                  case SCALAR -> Simulator.scalar();
                  case CUDA -> Simulator.cuda();
                });
  }

  private NodeSettings settings(int nodesInProcess, Supplier<Simulator> simulator) {
    if (precision == Precision.SINGLE
        && (backend == Backend.SCALAR || backend == Backend.CUDA || noise().isPresent())) {
      throw new InvalidInputException(
          "--precision single is for the SIMD state vector; leave it out with this --backend or --device");
    }
    Simulator ideal = simulator.get();
    NodeSettings settings =
        NodeSettings.defaults()
            .sharedBy(nodesInProcess)
            .withSimulator(noise().map(ideal::withNoise).orElse(ideal));
    return threads == null ? settings : settings.withThreads(threads);
  }
}
