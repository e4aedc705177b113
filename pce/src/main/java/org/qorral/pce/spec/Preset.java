package org.qorral.pce.spec;

/** A set of defaults. A setting that is given wins over it. */
public enum Preset {
  /** The method of the paper. */
  PAPER,
  /** Smooth losses and gradients, with all else chosen to suit the instance. */
  BEST
}
