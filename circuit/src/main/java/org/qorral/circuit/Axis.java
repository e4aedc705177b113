package org.qorral.circuit;

/** A Pauli matrix other than the identity. */
public enum Axis {
  X,
  Y,
  Z
}
