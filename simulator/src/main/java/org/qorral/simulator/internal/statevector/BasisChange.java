package org.qorral.simulator.internal.statevector;

import java.util.Arrays;
import java.util.List;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Operation;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.Pass;
import org.qorral.simulator.internal.kernels.Scratch;

/**
 * Rotates a copy of a state into a basis. Rotations about one axis go three at a time, with the
 * bits that their passes would give.
 */
final class BasisChange {
  private static final int ORIGIN = Scratch.ORIGIN;

  /** A smaller state gains too little to repay the compiling of one more kernel. */
  private static final int LEAST_ROWS = 128;

  /** From a smaller scale, the passes might have to apply it to the state on the way. */
  private static final double LEAST_SCALE = 1e10 * Sweep.SMALLEST_SCALE;

  private final Kernels kernels;
  private final int rows;
  private final Axis axis;
  private final FixedSweep all;

  /** Masks of three qubits each. */
  private final int[] triples;

  private final FixedSweep rest;

  BasisChange(Kernels kernels, Basis basis, int rows) {
    this.kernels = kernels;
    this.rows = rows;
    List<Operation> rotations = basis.change();
    axis = basis.yMask() == 0 ? Axis.Y : Axis.X;
    all = FixedSweep.of(kernels, rotations);
    boolean oneAxis = basis.xMask() == 0 || basis.yMask() == 0;
    triples = new int[oneAxis && rows >= LEAST_ROWS ? rotations.size() / 3 : 0];
    for (int i = 0; i < 3 * triples.length; i++) {
      triples[i / 3] |= 1 << rotations.get(i).qubit(0);
    }
    rest = FixedSweep.of(kernels, rotations.subList(3 * triples.length, rotations.size()));
  }

  void apply(double[] state, double[] scale, double[] rotated, double[] rotatedScale) {
    int lanes = kernels.lanes();
    if (triples.length == 0 || isAnyTiny(scale)) {
      System.arraycopy(state, ORIGIN, rotated, ORIGIN, 2 * rows * lanes);
      System.arraycopy(scale, ORIGIN, rotatedScale, ORIGIN, lanes);
      all.sweep().run(all.bound(), rotated, rows, rotatedScale);
      return;
    }
    double tangent = all.bound().tangents()[ORIGIN + lanes];
    for (int i = 0; i < triples.length; i++) {
      kernels.rotateThree(axis, triples[i], tangent, i == 0 ? state : rotated, rotated, rows);
    }
    Arrays.fill(rotatedScale, 1);
    rest.sweep().run(rest.bound(), rotated, rows, rotatedScale);
    // The cosines round as they do when they are multiplied in pass by pass.
    System.arraycopy(scale, ORIGIN, rotatedScale, ORIGIN, lanes);
    for (int pass = 0; pass < all.sweep().passes(); pass++) {
      all.sweep().shrink(rotatedScale, all.bound(), ORIGIN + pass * Pass.ROTATIONS * lanes);
    }
  }

  private boolean isAnyTiny(double[] scale) {
    for (int lane = 0; lane < kernels.lanes(); lane++) {
      if (Math.abs(scale[ORIGIN + lane]) < LEAST_SCALE) {
        return true;
      }
    }
    return false;
  }
}
