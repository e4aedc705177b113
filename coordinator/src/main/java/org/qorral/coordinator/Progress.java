package org.qorral.coordinator;

/** Where a solve stands after a step of its optimiser. */
public interface Progress {
  /** Counted from 0. */
  int run();

  /** The optimiser's stage, such as {@code de} or {@code polish}. */
  String phase();

  int step();

  int maxSteps();

  long evaluations();

  /** Of this run, including the time before any resume. */
  double seconds();

  /** The lowest loss seen. Under shots it is biased low. */
  double loss();
}
