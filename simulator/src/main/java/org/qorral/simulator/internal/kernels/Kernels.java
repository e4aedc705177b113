package org.qorral.simulator.internal.kernels;

import org.qorral.circuit.Axis;

/**
 * The vector loops, over plain arrays, so that the rest loads without the incubator module.
 *
 * <p>Data starts at {@link Scratch#ORIGIN}. A state is a sequence of rows, one per amplitude:
 * {@link #lanes()} real parts, then as many imaginary parts. No loop mixes lanes, so a lane may be
 * another member of a batch or another part of one large state.
 */
public interface Kernels {
  int lanes();

  /** The kernels of large states, at the same width. */
  RowKernels<?> rows(boolean single);

  /**
   * Adds to each mask's vector of {@code sums} its vector of a transformed block, signed as the
   * mask sees the block's {@code first} outcome.
   */
  void addSigned(double[] block, int size, int first, int[] masks, double[] sums);

  /** The kernels of the noisy methods, at the same width. */
  MatrixKernels matrices();

  /**
   * Applies 1 - i t P for the three rotations of a {@link Pass} to a state of {@code rows} rows.
   *
   * @param at where the three vectors of tangents begin
   */
  void rotate(Pass pass, double[] state, int rows, double[] tangents, int at);

  /** The kernels of gradients, at the same width. */
  AdjointKernels adjoint();

  /** Replaces {@code vectors} vectors of angles t by tan(t / 2), and stores cos(t / 2) too. */
  void halfAngles(double[] angles, double[] cosines, int vectors);

  /**
   * Applies 1 - i t P to three qubits in rising order, as passes would. The states may be the same.
   *
   * @param axis of P, which is X or Y
   * @param qubits a mask of three bits
   */
  void rotateThree(Axis axis, int qubits, double tangent, double[] from, double[] to, int rows);

  /** Stores one vector per row: the squared size of the amplitude times its lane's factor. */
  void probabilities(double[] state, int rows, double[] factors, double[] into);

  /** The Walsh-Hadamard transform of {@code vectors} vectors, a power of two, in place. */
  void walshHadamard(double[] values, int vectors);
}
