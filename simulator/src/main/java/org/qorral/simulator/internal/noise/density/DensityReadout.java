package org.qorral.simulator.internal.noise.density;

import java.util.List;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;
import org.qorral.simulator.internal.kernels.MatrixKernels;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.noise.Channel;
import org.qorral.simulator.internal.noise.PairBlock;
import org.qorral.simulator.internal.noise.ReadoutErrors;

/**
 * Reads one basis from Pauli coefficients. Each wire's last gates, their noise and its readout
 * error together measure one combination of I, X, Y and Z, so the bases share all the work before.
 */
final class DensityReadout {
  private static final int ORIGIN = Scratch.ORIGIN;

  private final MatrixKernels kernels;
  private final ReadoutErrors errors;
  private final List<BlockTransfer> endings;

  DensityReadout(MatrixKernels kernels, List<Channel> ending, int measured, ReadoutErrors errors) {
    this.kernels = kernels;
    this.errors = errors;
    endings =
        IntStream.range(0, measured)
            .mapToObj(wire -> new BlockTransfer(PairBlock.onWire(wire, ending)))
            .toList();
  }

  /**
   * The expectation of every string of measured bits. Spare wires are the top digits, left at I.
   */
  double[] correlators(double[] coefficients, Batch member, Scratch scratch) {
    int measured = endings.size();
    double[] matrix = scratch.get(Scratch.Use.MATRIX, PauliTransfer.SIZE);
    double[] reduced = scratch.get(Scratch.Use.OUTCOMES, 1 << (2 * measured - 1));
    double[] source = coefficients;
    for (int wire = measured - 1; wire >= 0; wire--) {
      endings.get(wire).build(kernels, member, matrix);
      int z = ORIGIN + 3 * 16;
      double contrast = errors.contrast(wire);
      double[] weights = {
        contrast * matrix[z] + errors.offset(wire),
        contrast * matrix[z + 1],
        contrast * matrix[z + 2],
        contrast * matrix[z + 3]
      };
      reduce(source, reduced, 1 << (measured - 1 - wire), 1 << (2 * wire), weights);
      source = reduced;
    }
    return reduced;
  }

  /** Turns the top digit of each group into a bit: 0 for the identity, 1 for the measured value. */
  private static void reduce(
      double[] source, double[] target, int groups, int run, double[] weights) {
    double one = weights[0];
    double x = weights[1];
    double y = weights[2];
    double z = weights[3];
    for (int group = 0; group < groups; group++) {
      int from = ORIGIN + 4 * run * group;
      int to = ORIGIN + 2 * run * group;
      for (int i = 0; i < run; i++) {
        double identity = source[from + i];
        double value =
            one * identity
                + x * source[from + run + i]
                + y * source[from + 2 * run + i]
                + z * source[from + 3 * run + i];
        target[to + i] = identity;
        target[to + run + i] = value;
      }
    }
  }
}
