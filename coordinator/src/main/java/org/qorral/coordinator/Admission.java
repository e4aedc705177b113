package org.qorral.coordinator;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.qorral.client.VqpuDescription;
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
    if (kernels.add(other.kernel())) {
      LOG.warn(
          "vQPU {} runs the kernel {} and others run {}. Their last bits differ, so a seed will not repeat exactly.",
          name,
          other.kernel(),
          first.kernel());
    }
    return Optional.empty();
  }

  List<String> kernels() {
    return kernels.stream().sorted().toList();
  }
}
