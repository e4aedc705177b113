package org.qorral.client;

import java.util.Optional;
import org.qorral.v1.DescribeResponse;

/** What a vQPU says of itself. */
public final class VqpuDescription {
  private final DescribeResponse message;

  VqpuDescription(DescribeResponse message) {
    this.message = message;
  }

  public String id() {
    return message.getId();
  }

  /** Results repeat bit for bit between vQPUs with the same kernel. */
  public String kernel() {
    return message.getKernel();
  }

  public int threads() {
    return message.getThreads();
  }

  public long memoryBytes() {
    return message.getMemoryBytes();
  }

  /** The widest circuit that fits in its memory. */
  public int maxQubits() {
    return message.getMaxQubits();
  }

  /** Parameter vectors evaluated since it started. */
  public long evaluations() {
    return message.getEvaluations();
  }

  /** Its device and noise model as a JSON object, or empty if it is ideal. */
  public Optional<String> noiseJson() {
    return Optional.of(message.getNoiseJson()).filter(json -> !json.isEmpty());
  }

  public long pid() {
    return message.getPid();
  }

  /** Whether a worker beside it can score trials and do whole runs. */
  public boolean hasWorker() {
    return message.getWorker();
  }
}
