package org.qorral.coordinator.internal.pool;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.qorral.client.Vqpu;
import org.qorral.client.VqpuDescription;

/** What the dispatcher knows of one vQPU. The dispatcher's lock guards all that can change. */
final class VqpuState {
  /** One request runs while the next waits at the vQPU, so that it never idles for a round trip. */
  static final int PIPELINE_DEPTH = 2;

  /** Orders vQPUs by the circuits that they can hold. One that has never answered is the least. */
  static final Comparator<VqpuState> BY_SIZE =
      Comparator.<VqpuState>comparingInt(vqpu -> vqpu.maxQubits)
          .thenComparingLong(vqpu -> vqpu.memoryBytes);

  /** A GPU needs large slices to fill its blocks. */
  private static final int THREADS_OF_A_GPU = 32;

  private static final int LONGEST_PROBATION = 32;

  final Vqpu connection;
  final Link link;
  final List<Attempt> running = new ArrayList<>();

  /** The refusals that the user has been told of, so that each is told once. */
  final Set<String> reportedRefusals = new HashSet<>();

  long lastAnswerNanos = System.nanoTime();
  int threads = 1;
  boolean up;
  boolean reportedDown;
  private int maxQubits;
  private long memoryBytes;

  /** How many pings it must answer while idle before it gets work again. */
  private int probationPings;

  private int nextProbation = 1;

  VqpuState(Vqpu connection) {
    this.connection = connection;
    link = new Link(connection);
  }

  boolean isUsable() {
    return up && probationPings == 0;
  }

  /** A vQPU that answers pings but no work is tried less and less often. */
  void putOnProbation() {
    probationPings = nextProbation;
    nextProbation = Math.min(2 * nextProbation, LONGEST_PROBATION);
  }

  void answeredPing(VqpuDescription description) {
    up = true;
    threads =
        description.kernel().startsWith("cuda")
            ? THREADS_OF_A_GPU
            : Math.max(1, description.threads());
    maxQubits = description.maxQubits();
    memoryBytes = description.memoryBytes();
    probationPings = running.isEmpty() ? Math.max(0, probationPings - 1) : probationPings;
  }

  void answeredWork() {
    probationPings = 0;
    nextProbation = 1;
  }

  /** How long it has worked on an attempt, without the wait behind the one before. */
  double secondsOn(Attempt attempt, long nowNanos) {
    return 1e-9 * (double) Math.min(nowNanos - attempt.startNanos(), nowNanos - lastAnswerNanos);
  }
}
