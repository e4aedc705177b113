package org.qorral.pce.spec;

/** Where whole runs execute. It changes no result. */
public enum Placement {
  /** {@link #NODES} when a family has at least two vQPUs, and there are at least as many runs. */
  AUTO,
  /** One run at a time, with all vQPUs sharing each of its batches. */
  COORDINATOR,
  /** Many runs at a time, each on the worker beside one vQPU. */
  NODES;

  /** The spec's placement, with {@link #AUTO} decided for so many runs on so many vQPUs. */
  public static Placement of(RunSpec spec, int runs, int vqpus) {
    if (spec.changes(Settings.PLACEMENT)) {
      return spec.get(Settings.PLACEMENT);
    }
    // The basis split asks for several vQPUs per circuit.
    boolean suitsNodes = spec.has(Settings.FAMILY) && spec.get(Settings.SPLIT) != Split.BASIS;
    return suitsNodes && vqpus >= 2 && runs >= vqpus ? NODES : COORDINATOR;
  }
}
