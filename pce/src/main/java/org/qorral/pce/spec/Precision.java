package org.qorral.pce.spec;

/** The numbers in a large state vector on the CPU. */
public enum Precision {
  DOUBLE,
  SINGLE
}
