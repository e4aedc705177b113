package org.qorral.coordinator.internal.pool;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.qorral.client.VqpuDescription;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.run.Hardware;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Which vQPUs may work together: those that answer as the pool's first one would. Thread-safe. */
public final class Admission {
  private static final Logger LOG = LoggerFactory.getLogger(VqpuPool.class);

  private final VqpuDescription first;
  private final Set<String> kernels = ConcurrentHashMap.newKeySet();

  public Admission(VqpuDescription first) {
    this.first = first;
    kernels.add(first.kernel());
  }

  /** Why this vQPU must not be used, if there is a reason. */
  public Optional<String> objection(String name, VqpuDescription other) {
    if (!other.noiseJson().equals(first.noiseJson()) && !modelOf(other).equals(modelOf(first))) {
      return Optional.of(
          "vQPU "
              + name
              + " simulates "
              + other.noiseJson().orElse("no device")
              + ", but the pool's first simulates "
              + first.noiseJson().orElse("no device")
              + "; start all vQPUs with the same `device` and noise settings");
    }
    if (kernels.add(other.kernel())) {
      LOG.warn(
          "vQPU {} runs the kernel {} and others run {}. Their last bits differ, so a seed will not repeat exactly.",
          name,
          other.kernel(),
          first.kernel());
    }
    return Optional.empty();
  }

  /** Two models are the same if their figures and switches are, whatever the devices are called. */
  private static Optional<JsonNode> modelOf(VqpuDescription vqpu) {
    return Hardware.noiseIdentity(vqpu.noiseJson());
  }

  public List<String> kernels() {
    return kernels.stream().sorted().toList();
  }
}
