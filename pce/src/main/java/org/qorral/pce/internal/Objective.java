package org.qorral.pce.internal;

import org.qorral.circuit.Batch;

/** What a search minimises. */
public interface Objective {
  /** The number of angles. */
  int dimension();

  /** Whether one point always gives one value. */
  boolean isExact();

  /**
   * One value per member; infinity in place of any that is not finite, so that it never wins.
   *
   * @throws CancellationException if the run must stop; the evaluations are then not counted
   */
  double[] values(Batch batch);
}
