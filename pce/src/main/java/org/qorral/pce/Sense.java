package org.qorral.pce;

/** The direction in which an objective gets better. */
public enum Sense {
  MINIMIZE,
  MAXIMIZE;

  /** Whether {@code a} is strictly better than {@code b}. */
  public boolean prefers(double a, double b) {
    return this == MINIMIZE ? a < b : a > b;
  }
}
