package org.qorral.cli;

import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.client.Registry;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.Split;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where and how the correlators of a PCE circuit are measured. */
final class PoolOptions {
  @Option(
      names = "--shots",
      paramLabel = "N",
      description = "Shots per circuit and basis, up to 1e12. Default: exact values.")
  private @Nullable Long shots;

  @Option(
      names = "--split",
      paramLabel = "HOW",
      description = "auto (default), basis, population or shots.")
  private Split split = Split.AUTO;

  @Option(
      names = "--shares",
      paramLabel = "N",
      description = "The parts into which --split shots divides. Default: one per vQPU.")
  private @Nullable Integer shares;

  @Option(
      names = "--mitigate",
      description = "Correct the correlators for the device's readout error.")
  private boolean mitigate;

  @Mixin private ClusterOptions where;

  ClusterOptions where() {
    return where;
  }

  Cluster cluster(Registry registry) {
    return where.cluster(registry, true);
  }

  Execution execution() {
    Execution execution =
        (shots == null ? Execution.exact() : Execution.shots(shots))
            .withSplit(split)
            .withOptions(where.options().withMitigation(mitigate));
    if (shares != null && split != Split.SHOTS) {
      throw new InvalidInputException(
          "--shares has no effect without --split shots; add that, or leave it out");
    }
    return shares == null ? execution : execution.withShares(shares);
  }
}
