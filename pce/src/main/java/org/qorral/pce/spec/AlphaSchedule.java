package org.qorral.pce.spec;

/** How alpha changes during a run. */
public enum AlphaSchedule {
  FIXED,
  /** Geometrically up to the model's, over each round of Adam or SPSA. */
  RISING,
  /** The optimiser runs again and again, with alpha raised until every spin is beyond 0.9. */
  ITERATIVE
}
