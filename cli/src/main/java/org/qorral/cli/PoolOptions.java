package org.qorral.cli;

import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.Split;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where and how circuits are measured. */
final class PoolOptions {
  private static final int MAX_EMBEDDED = 256;

  @Option(
      names = "--shots",
      paramLabel = "N",
      description = "Shots per circuit and basis, up to 1e12. Default: exact values.")
  private @Nullable Long shots;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Fixes all randomness. Default: a random one, which is reported.")
  private @Nullable Long seed;

  @Option(
      names = "--vqpus",
      paramLabel = "N",
      description = "How many vQPUs to start in this process. Default: 3.")
  private @Nullable Integer vqpus;

  @Option(
      names = "--connect",
      split = ",",
      paramLabel = "HOST:PORT",
      description = "Use these running nodes instead.")
  private @Nullable List<String> addresses;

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

  @Mixin private NodeOptions node;

  Execution execution() {
    Execution execution =
        (shots == null ? Execution.exact() : Execution.shots(shots)).withSplit(split);
    if (shares != null && split != Split.SHOTS) {
      throw new InvalidInputException(
          "--shares has no effect without --split shots; add that, or leave it out");
    }
    return shares == null ? execution : execution.withShares(shares);
  }

  /** The seed given, else the one saved, else a fresh one. */
  long seed(OptionalLong saved) {
    return seed != null
        ? seed
        : saved.orElseGet(() -> ThreadLocalRandom.current().nextInt(1_000_000_000));
  }

  Cluster cluster() {
    if (addresses != null) {
      return Cluster.connect(addresses);
    }
    int count = Objects.requireNonNullElse(vqpus, 3);
    if (count < 1 || count > MAX_EMBEDDED) {
      throw new InvalidInputException(
          "--vqpus must be between 1 and " + MAX_EMBEDDED + ", not " + count);
    }
    return Cluster.embedded(count, node.settings(count));
  }
}
