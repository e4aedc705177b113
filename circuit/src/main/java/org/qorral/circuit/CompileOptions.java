package org.qorral.circuit;

import java.util.List;

/** How a client asks a vQPU to run one circuit. Immutable. */
public final class CompileOptions {
  /** The largest bond of a matrix product state. */
  public static final int MAX_BOND = 2048;

  private static final int MAX_TRAJECTORIES = 1_000_000;
  private static final CompileOptions DEFAULTS =
      new CompileOptions(Method.AUTO, List.of(), false, 1000, 0, true, 0);

  private final Method method;
  private final List<Integer> layout;
  private final boolean mitigation;
  private final int trajectories;
  private final long expectedShots;
  private final boolean spareQubits;
  private final int maxBond;

  private CompileOptions(
      Method method,
      List<Integer> layout,
      boolean mitigation,
      int trajectories,
      long expectedShots,
      boolean spareQubits,
      int maxBond) {
    this.maxBond = maxBond;
    this.spareQubits = spareQubits;
    this.method = method;
    this.layout = List.copyOf(layout);
    this.mitigation = mitigation;
    this.trajectories = trajectories;
    this.expectedShots = expectedShots;
  }

  public static CompileOptions defaults() {
    return DEFAULTS;
  }

  public CompileOptions withMethod(Method method) {
    return new CompileOptions(
        method, layout, mitigation, trajectories, expectedShots, spareQubits, maxBond);
  }

  /**
   * For each qubit of the circuit, the device's qubit on which it starts. Empty leaves the choice
   * to the vQPU.
   */
  public CompileOptions withLayout(List<Integer> layout) {
    return new CompileOptions(
        method, layout, mitigation, trajectories, expectedShots, spareQubits, maxBond);
  }

  /** Whether correlators are corrected for the readout error. Counts never are. */
  public CompileOptions withMitigation(boolean on) {
    return new CompileOptions(
        method, layout, on, trajectories, expectedShots, spareQubits, maxBond);
  }

  /** The most trajectories per circuit and basis. Where there are more shots, they share them. */
  public CompileOptions withTrajectories(int most) {
    if (most < 1 || most > MAX_TRAJECTORIES) {
      throw new InvalidInputException(
          "`trajectories` must be between 1 and " + MAX_TRAJECTORIES + ", not " + most);
    }
    return new CompileOptions(
        method, layout, mitigation, most, expectedShots, spareQubits, maxBond);
  }

  /** The shots that calls will ask for, 0 for exact values. It guides {@link Method#AUTO} only. */
  public CompileOptions withExpectedShots(long shots) {
    return new CompileOptions(
        method, layout, mitigation, trajectories, shots, spareQubits, maxBond);
  }

  /** Whether the vQPU's own layout may route through further qubits, where that saves gates. */
  public CompileOptions withSpareQubits(boolean allowed) {
    return new CompileOptions(
        method, layout, mitigation, trajectories, expectedShots, allowed, maxBond);
  }

  /** Cuts every bond of {@link Method#MPS} to this size. 0 keeps it exact. */
  public CompileOptions withMaxBond(int most) {
    if (most < 0 || most > MAX_BOND) {
      throw new InvalidInputException(
          "`max-bond` must be between 1 and " + MAX_BOND + ", or 0 for none, not " + most);
    }
    return new CompileOptions(
        method, layout, mitigation, trajectories, expectedShots, spareQubits, most);
  }

  public int maxBond() {
    return maxBond;
  }

  public boolean spareQubits() {
    return spareQubits;
  }

  public Method method() {
    return method;
  }

  public List<Integer> layout() {
    return layout;
  }

  public boolean mitigation() {
    return mitigation;
  }

  public int trajectories() {
    return trajectories;
  }

  public long expectedShots() {
    return expectedShots;
  }
}
