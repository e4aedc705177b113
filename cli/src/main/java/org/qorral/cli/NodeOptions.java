package org.qorral.cli;

import org.jspecify.annotations.Nullable;
import org.qorral.node.NodeSettings;
import org.qorral.simulator.Simulator;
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

  NodeSettings settings(int nodesInProcess) {
    NodeSettings settings = NodeSettings.defaults().sharedBy(nodesInProcess);
    settings = backend == Backend.SCALAR ? settings.withSimulator(Simulator.scalar()) : settings;
    return threads == null ? settings : settings.withThreads(threads);
  }
}
