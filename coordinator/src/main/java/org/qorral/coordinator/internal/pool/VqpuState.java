package org.qorral.coordinator.internal.pool;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.pekko.actor.typed.ActorRef;

/** What the dispatcher knows of one vQPU. */
final class VqpuState {
  /** One request runs while the next waits at the vQPU, so that it never idles for a round trip. */
  static final int PIPELINE_DEPTH = 2;

  /** A GPU needs large slices to fill its blocks. */
  static final int THREADS_OF_A_GPU = 32;

  private static final double SMOOTHING = 0.25;
  private static final int LONGEST_PROBATION = 32;

  final String name;
  final ActorRef<Link.Message> link;
  final List<Attempt> running = new ArrayList<>();
  private final Map<Workload, Double> secondsPerMember = new WeakHashMap<>();
  private long lastAnswerNanos = System.nanoTime();
  int threads = 1;
  boolean up;

  /** After overdue work, the pings that it must answer with no work in hand before it gets more. */
  private int probationPings;

  private int nextProbation = 1;

  VqpuState(String name, ActorRef<Link.Message> link) {
    this.name = name;
    this.link = link;
  }

  boolean isUsable() {
    return up && probationPings == 0;
  }

  /** A vQPU that answers pings but no work is tried less and less often. */
  void putOnProbation() {
    probationPings = nextProbation;
    nextProbation = Math.min(2 * nextProbation, LONGEST_PROBATION);
  }

  void answeredPing() {
    probationPings = running.isEmpty() ? Math.max(0, probationPings - 1) : probationPings;
  }

  void answeredWork() {
    probationPings = 0;
    nextProbation = 1;
  }

  /** Seconds per member and part, or NaN before the first answer. */
  double pace(Workload workload) {
    return secondsPerMember.getOrDefault(workload, Double.NaN);
  }

  /** How long it has worked on an attempt, without the wait behind the one before. */
  double secondsOn(Attempt attempt, long nowNanos) {
    return 1e-9 * (double) Math.min(nowNanos - attempt.startNanos(), nowNanos - lastAnswerNanos);
  }

  /** Learns from the time that an attempt has taken so far. */
  void updatePace(Attempt attempt, long nowNanos) {
    double pace = Math.max(1e-9, secondsOn(attempt, nowNanos) / attempt.task().members());
    // Gains count at once, because a JVM's first answers are a hundred times too slow.
    secondsPerMember.merge(
        attempt.task().job().workload,
        pace,
        (old, now) -> Math.min(4 * now, old + SMOOTHING * (now - old)));
    lastAnswerNanos = nowNanos;
  }
}
