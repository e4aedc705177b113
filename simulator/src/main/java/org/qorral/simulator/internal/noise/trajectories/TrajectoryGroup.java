package org.qorral.simulator.internal.noise.trajectories;

import java.util.Arrays;
import java.util.List;
import org.qorral.circuit.Batch;
import org.qorral.simulator.internal.kernels.ComplexRows;
import org.qorral.simulator.internal.kernels.MatrixKernels;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.noise.PairBlock;
import org.qorral.simulator.internal.noise.PairMatrix;

/** As many trajectories as there are lanes, run side by side on one thread. */
final class TrajectoryGroup {
  private static final int ORIGIN = Scratch.ORIGIN;

  private final MatrixKernels kernels;
  private final int lanes;
  private final int rows;
  private final Scratch scratch;
  private final double[] state;

  TrajectoryGroup(MatrixKernels kernels, int wires, Scratch scratch) {
    this.kernels = kernels;
    this.scratch = scratch;
    lanes = kernels.lanes();
    rows = 1 << wires;
    state = scratch.get(Scratch.Use.STATE, 2 * rows * lanes);
    Arrays.fill(state, 0);
    Arrays.fill(state, ORIGIN, ORIGIN + lanes, 1);
  }

  /** Lane l follows walker l. Lanes without one meet no errors, and are not to be read. */
  void run(
      Unravelling circuit,
      Batch member,
      List<PairMatrix> errorFree,
      List<Unravelling.Walker> walkers) {
    double[] matrices = scratch.get(Scratch.Use.MATRICES, PairMatrix.NUMBERS * lanes);
    for (int b = 0; b < errorFree.size(); b++) {
      PairBlock block = circuit.blocks().get(b);
      for (int lane = 0; lane < lanes; lane++) {
        int own = lane;
        PairMatrix matrix =
            lane < walkers.size() && walkers.get(lane).hasEventIn(b)
                ? circuit.eventful(
                    b,
                    member,
                    walkers.get(lane),
                    (partial, place) -> weights(partial, place, block, own))
                : errorFree.get(b);
        for (int i = 0; i < PairMatrix.NUMBERS; i++) {
          matrices[ORIGIN + i * lanes + lane] = matrix.values[i];
        }
      }
      kernels.multiply(matrices, state, rows, block.first(), block.second());
    }
  }

  /** See {@link Unravelling.Probe}. It leaves the state as it is. */
  private double[] weights(PairMatrix matrix, int place, PairBlock block, int lane) {
    int both = 1 << block.first() | 1 << block.second();
    int[] offsets = {0, 1 << block.first(), 1 << block.second(), both};
    double[] before = new double[8];
    double[] after = new double[2];
    double one = 0;
    double all = 0;
    for (int i = 0; i < rows; i = (i + both + 1) & ~both) {
      for (int j = 0; j < 4; j++) {
        int at = ORIGIN + 2 * lanes * (i + offsets[j]) + lane;
        before[2 * j] = state[at];
        before[2 * j + 1] = state[at + lanes];
      }
      for (int row = 0; row < 4; row++) {
        ComplexRows.product(matrix.values, 8 * row, before, after, 0);
        double weight = after[0] * after[0] + after[1] * after[1];
        all += weight;
        one += (row >> place & 1) * weight;
      }
    }
    return new double[] {one, all};
  }

  /** The weights of the outcomes of the lowest wires, a lane apart. They are not normalised. */
  double[] outcomeWeights(int measured) {
    int outcomes = 1 << measured;
    double[] weights = scratch.get(Scratch.Use.OUTCOMES, outcomes * lanes);
    Arrays.fill(weights, 0);
    for (int row = 0; row < rows; row++) {
      int from = ORIGIN + 2 * lanes * row;
      int to = ORIGIN + lanes * (row & (outcomes - 1));
      for (int lane = 0; lane < lanes; lane++) {
        weights[to + lane] +=
            state[from + lane] * state[from + lane]
                + state[from + lanes + lane] * state[from + lanes + lane];
      }
    }
    return weights;
  }
}
