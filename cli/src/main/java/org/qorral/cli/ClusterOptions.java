package org.qorral.cli;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.client.Registry;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.run.Documents;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where circuits run, and by which method. */
final class ClusterOptions {
  private static final int MAX_EMBEDDED = 256;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Fixes all randomness. Default: a random one, which is reported.")
  private @Nullable Long seed;

  @Option(
      names = "--vqpus",
      paramLabel = "N",
      description = "How many vQPUs to start in this process. Default: 3, or 1 for run.")
  private @Nullable Integer vqpus;

  @Option(
      names = "--family",
      paramLabel = "NAME",
      description = "Use the vQPUs of this family instead.")
  private @Nullable String family;

  @Option(
      names = "--wait-for",
      paramLabel = "N",
      description = "First wait, up to 10 minutes, until N of the family's vQPUs answer.")
  private int awaited;

  @Mixin private NodeOptions node;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "auto (default); statevector or mps without a device; density or trajectories with one.")
  private Method method = Method.AUTO;

  @Option(
      names = "--trajectories",
      paramLabel = "N",
      description = "The most per circuit and basis. Default: ${DEFAULT-VALUE}.")
  private int trajectories = CompileOptions.defaults().trajectories();

  @Option(
      names = "--max-bond",
      paramLabel = "N",
      description = "With --method mps, cut every bond to this size. Default: exact.")
  private int maxBond;

  @Mixin private LayoutOptions layout;

  CompileOptions options() {
    if (maxBond != 0 && method != Method.MPS) {
      throw new InvalidInputException("--max-bond is for --method mps; add that, or leave it out");
    }
    return layout.options().withMethod(method).withTrajectories(trajectories).withMaxBond(maxBond);
  }

  Optional<NoiseModel> noise() {
    return node.noise();
  }

  /** The seed given, else the one saved, else a fresh one. */
  long seed(OptionalLong saved) {
    return seed != null
        ? seed
        : saved.orElseGet(() -> ThreadLocalRandom.current().nextInt(1_000_000_000));
  }

  /** The cluster's pool, if it simulates what the flags ask for. */
  VqpuPool pool(Cluster cluster) {
    VqpuPool pool = cluster.pool();
    Optional<String> served = pool.noiseJson();
    Optional<String> wanted = node.noise().map(NoiseModel::toJson);
    if (wanted.isPresent()
        && !wanted.map(Documents::noiseIdentity).equals(served.map(Documents::noiseIdentity))) {
      throw new InvalidInputException(
          "the flags ask for "
              + wanted.get()
              + ", but the vQPUs simulate "
              + served.orElse("no device")
              + "; the device belongs to the vQPUs, so leave out --device or start others");
    }
    if (served.isPresent() && (method == Method.STATEVECTOR || method == Method.MPS)) {
      throw new InvalidInputException(
          "--method "
              + method.label()
              + " would ignore the device's noise; use auto, density or trajectories");
    }
    return pool;
  }

  /** One circuit needs one vQPU, and is over before a warm-up of the kernels would pay. */
  Cluster cluster(Registry registry, boolean forBatches) {
    if (family != null) {
      if (vqpus != null || node.isKernelGiven()) {
        throw new InvalidInputException(
            "--vqpus, --threads, --precision and --backend are for vQPUs in this process; with --family, give them to 'qorral raise'");
      }
      return Cluster.family(registry, family, awaited);
    }
    if (awaited != 0) {
      throw new InvalidInputException("--wait-for needs a --family to wait for");
    }
    int count = Objects.requireNonNullElse(vqpus, forBatches ? 3 : 1);
    if (count < 1 || count > MAX_EMBEDDED) {
      throw new InvalidInputException(
          "--vqpus must be between 1 and " + MAX_EMBEDDED + ", not " + count);
    }
    return Cluster.embedded(count, node.settings(count), forBatches);
  }
}
