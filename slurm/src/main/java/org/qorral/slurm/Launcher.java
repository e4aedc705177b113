package org.qorral.slurm;

import org.qorral.client.Family;

/** A way to start a plan's vQPUs. */
sealed interface Launcher permits BatchJob, JobStep, LocalProcesses {
  /** The state of a launch whose vQPUs do not all answer yet. */
  sealed interface State {}

  record Queued(String why) implements State {}

  record Starting() implements State {}

  record Failed(String what) implements State {}

  /** What {@link #start} would run, as a script. */
  String script();

  /** Refuses what is known not to work, with nothing started. */
  default void validate() {}

  void start(Family family);

  State state();

  /** Ends whatever {@link #start} began. */
  void abort();
}
