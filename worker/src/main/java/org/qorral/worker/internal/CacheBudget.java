package org.qorral.worker.internal;

import org.qorral.node.NodeSettings;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Settings;

/**
 * The part of a vQPU's memory that caches may fill. They only save time, so they yield to states.
 */
final class CacheBudget {
  private static final double SHARE = 0.25;

  /** A generous bound on what a simulation needs for each amplitude, in lanes or with gradients. */
  private static final double BYTES_PER_AMPLITUDE = 512;

  private final NodeSettings node;
  private long free;

  CacheBudget(NodeSettings node) {
    this.node = node;
    free = (long) (SHARE * (double) node.memoryBytes());
  }

  /** The bytes for a plan that runs on some of the threads. They must be {@link #release}d. */
  synchronized long take(RunPlan plan, int threads) {
    double share = (double) threads / node.threads();
    double states = threads * Math.scalb(BYTES_PER_AMPLITUDE, plan.get(Settings.QUBITS));
    double wanted = SHARE * (share * (double) node.memoryBytes() - states);
    // Half of what is free stays for a second client.
    long taken = (long) Math.max(0, Math.min(wanted, (double) free / 2));
    free -= taken;
    return taken;
  }

  synchronized void release(long bytes) {
    free += bytes;
  }
}
