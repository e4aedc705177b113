package org.qorral.node;

import org.qorral.circuit.InvalidInputException;
import org.qorral.simulator.Simulator;

/** What a vQPU simulates, and with how much of the machine. Immutable. */
public final class NodeSettings {
  /** The rest of the heap is for messages, queues and compiled circuits. */
  private static final double HEAP_SHARE = 0.75;

  private final Simulator simulator;
  private final int threads;
  private final long memoryBytes;

  private NodeSettings(Simulator simulator, int threads, long memoryBytes) {
    if (threads < 1 || threads > 4096) {
      throw new InvalidInputException("a vQPU has 1 to 4096 threads, not " + threads);
    }
    if (memoryBytes < 1) {
      throw new InvalidInputException("a vQPU's memory must be positive, not " + memoryBytes);
    }
    this.simulator = simulator;
    this.threads = threads;
    this.memoryBytes = memoryBytes;
  }

  /** The fastest state vector, on all the cores and memory that this JVM has. */
  public static NodeSettings defaults() {
    Runtime runtime = Runtime.getRuntime();
    return new NodeSettings(
        Simulator.stateVector(),
        runtime.availableProcessors(),
        (long) (HEAP_SHARE * (double) runtime.maxMemory()));
  }

  public NodeSettings withSimulator(Simulator simulator) {
    return new NodeSettings(simulator, threads, memoryBytes);
  }

  public NodeSettings withThreads(int threads) {
    return new NodeSettings(simulator, threads, memoryBytes);
  }

  /** The memory for quantum states. */
  public NodeSettings withMemoryBytes(long memoryBytes) {
    return new NodeSettings(simulator, threads, memoryBytes);
  }

  /** The settings of each of {@code nodes} vQPUs that divide these threads and this memory. */
  public NodeSettings sharedBy(int nodes) {
    return new NodeSettings(simulator, (threads + nodes - 1) / nodes, memoryBytes / nodes);
  }

  public Simulator simulator() {
    return simulator;
  }

  public int threads() {
    return threads;
  }

  public long memoryBytes() {
    return memoryBytes;
  }

  /** The widest circuit that fits. */
  public int maxQubits() {
    return simulator.maxQubits(memoryBytes);
  }
}
