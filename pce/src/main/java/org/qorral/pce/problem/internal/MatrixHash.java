package org.qorral.pce.problem.internal;

import org.qorral.circuit.RandomStreams;

/** Hashes the entries of a matrix, so that a sum of the hashes does not depend on their order. */
public final class MatrixHash {
  private MatrixHash() {}

  public static long entry(int i, int j, double value) {
    return RandomStreams.hash(i, j, Double.doubleToLongBits(value));
  }
}
