package org.qorral.coordinator;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.qorral.client.VqpuDescription;
import org.qorral.pce.run.Documents;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Which vQPUs may work together: those that answer as the pool's first one would. Thread-safe. */
final class Admission {
  private static final Logger LOG = LoggerFactory.getLogger(VqpuPool.class);

  private final VqpuDescription first;
  private final Set<String> kernels = ConcurrentHashMap.newKeySet();

  Admission(VqpuDescription first) {
    this.first = first;
    kernels.add(first.kernel());
  }

  /** Why this vQPU must not be used, if there is a reason. */
  Optional<String> objection(String name, VqpuDescription other) {
    if (!modelOf(other).equals(modelOf(first))) {
      return Optional.of(
          "vQPU "
              + name
              + " simulates "
              + other.noiseJson().orElse("no device")
              + ", but the pool's first simulates "
              + first.noiseJson().orElse("no device")
              + "; start all vQPUs with the same --device and noise flags");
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

  /** The figures and switches count, and what the device is called does not. */
  private static Optional<JsonNode> modelOf(VqpuDescription vqpu) {
    return vqpu.noiseJson().map(Documents::noiseIdentity);
  }

  List<String> kernels() {
    return kernels.stream().sorted().toList();
  }
}
