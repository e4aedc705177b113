package org.qorral.pce.spec;

/** Where whole runs execute. It changes no result. */
public enum Placement {
  /** {@link #NODES} when a family has at least two vQPUs, and there are at least as many runs. */
  AUTO,
  /** One run at a time, with all vQPUs sharing each of its batches. */
  COORDINATOR,
  /** Many runs at a time, each on the worker beside one vQPU. */
  NODES
}
