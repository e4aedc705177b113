package org.qorral.worker;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.client.Registry;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.run.Hardware;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

/** The vQPUs that a spec asks for: a family's, or some in this process. Thread-safe. */
public abstract sealed class Cluster implements AutoCloseable
    permits EmbeddedCluster, FamilyCluster {
  private static final int MOST_EMBEDDED = 256;

  private @Nullable VqpuPool pool;

  Cluster() {}

  /** For the batches of a PCE circuit. By default these are three vQPUs, as in the paper. */
  public static Cluster of(RunSpec spec, Registry registry) {
    return of(spec, registry, true);
  }

  /** One circuit needs one vQPU, and is over before a warm-up of the kernels would pay. */
  public static Cluster forOneCircuit(RunSpec spec, Registry registry) {
    return of(spec, registry, false);
  }

  private static Cluster of(RunSpec spec, Registry registry, boolean forBatches) {
    if (spec.has(Settings.FAMILY)) {
      if (spec.has(Settings.VQPUS)) {
        throw new InvalidInputException(
            "`vqpus` is for vQPUs in this process; with `family`, give their number to 'qorral raise'");
      }
      Cluster family = ofFamily(spec, registry);
      try {
        family.hardware().requireSuitable(spec, Inputs.noise(spec));
      } catch (RuntimeException e) {
        family.close();
        throw e;
      }
      return family;
    }
    EmbeddedCluster embedded = embedded(spec.withDefault(Settings.VQPUS, forBatches ? 3 : 1));
    embedded.hardware().requireSuitable(spec, Optional.empty());
    return embedded;
  }

  /** As {@link #of}, but it leaves it to the caller to check the spec's method and device. */
  public static Cluster unchecked(RunSpec spec, Registry registry) {
    return spec.has(Settings.FAMILY)
        ? ofFamily(spec, registry)
        : embedded(spec.withDefault(Settings.VQPUS, 3));
  }

  private static Cluster ofFamily(RunSpec spec, Registry registry) {
    if (Settings.KERNEL.stream().anyMatch(spec::changes)) {
      throw new InvalidInputException(
          "`threads`, `precision` and `backend` are for vQPUs in this process; with `family`, give them to 'qorral raise'");
    }
    return new FamilyCluster(
        registry,
        spec.get(Settings.FAMILY),
        spec.get(Settings.WAIT_FOR),
        spec.find(Settings.VQPUS));
  }

  private static EmbeddedCluster embedded(RunSpec spec) {
    if (spec.changes(Settings.WAIT_FOR)) {
      throw new InvalidInputException("`wait-for` needs a `family` to wait for");
    }
    int count = spec.get(Settings.VQPUS);
    if (count > MOST_EMBEDDED) {
      throw new InvalidInputException(
          "`vqpus` must be between 1 and " + MOST_EMBEDDED + ", not " + count);
    }
    return new EmbeddedCluster(count, Vqpus.settings(spec, count));
  }

  abstract VqpuPool start();

  void stop() {}

  public abstract Hardware hardware();

  /** The cores that its vQPUs have between them. */
  public abstract int cores();

  /** Embedded vQPUs start when this is first called. */
  public final synchronized VqpuPool pool() {
    if (pool == null) {
      pool = start();
    }
    return pool;
  }

  @Override
  public final synchronized void close() {
    if (pool != null) {
      pool.close();
    }
    stop();
  }
}
