package org.qorral.simulator.internal.statevector;

import org.qorral.circuit.Batch;
import org.qorral.simulator.internal.kernels.Pass;
import org.qorral.simulator.internal.kernels.RowKernels;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.method.Tiling;

/** Applies a {@link PassSchedule} to a large state, with the threads sharing out the tiles. */
final class LargeState<A> {
  private final RowKernels<A> kernels;
  private final int rows;
  private final int rowLength;

  /**
   * The state may grow by the inverse of this before it is scaled back, and by three tangents more.
   */
  private final double smallestScale;

  /** Beyond this, a rotation is a half turn within the precision. */
  private final double largestTangent;

  LargeState(RowKernels<A> kernels, int qubits) {
    this.kernels = kernels;
    rows = (1 << qubits) / kernels.lanes();
    rowLength = 2 * kernels.lanes();
    smallestScale = kernels.bits() == Float.SIZE ? 0x1p-30 : 0x1p-200;
    largestTangent = kernels.bits() == Float.SIZE ? 0x1p26 : 0x1p56;
  }

  A fromZero(PassSchedule schedule, Batch member, ThreadTeam workers) {
    A state = kernels.buffer(workers.shared(), Scratch.Use.STATE, rows * rowLength);
    kernels.fill(state, 0, rows * rowLength, 0);
    kernels.fill(state, 0, 1, 1);
    return run(schedule, member, state, state, workers);
  }

  /** Leaves {@code state} as it is. */
  A rotated(PassSchedule change, A state, ThreadTeam workers) {
    return change.stages().isEmpty()
        ? state
        : run(
            change,
            Batch.of(new double[0]),
            state,
            kernels.buffer(workers.shared(), Scratch.Use.ROTATED, rows * rowLength),
            workers);
  }

  /** The result is not normalised. */
  private A run(PassSchedule schedule, Batch member, A source, A target, ThreadTeam workers) {
    int count = schedule.passes().size();
    A tangents =
        kernels.buffer(
            workers.shared(), Scratch.Use.TANGENTS, count * Pass.ROTATIONS * kernels.lanes());
    double[] factors = workers.shared().get(Scratch.Use.COSINES, count);
    double scale = 1;
    for (int i = 0; i < count; i++) {
      for (int place = 0; place < Pass.ROTATIONS; place++) {
        double exact =
            StrictMath.tan(
                schedule
                        .passes()
                        .get(i)
                        .angles()
                        .get(place)
                        .valueAt(member.array(), member.start(0))
                    / 2);
        double tangent = Math.max(-largestTangent, Math.min(largestTangent, exact));
        kernels.fill(
            tangents, (i * Pass.ROTATIONS + place) * kernels.lanes(), kernels.lanes(), tangent);
        scale /= Math.sqrt(1 + tangent * tangent);
      }
      factors[i] = scale < smallestScale ? scale : 1;
      scale /= factors[i];
    }
    A from = source;
    for (PassSchedule.Stage stage : schedule.stages()) {
      run(stage, from, target, tangents, factors, workers);
      from = target;
    }
    return target;
  }

  private void run(
      PassSchedule.Stage stage,
      A source,
      A target,
      A tangents,
      double[] factors,
      ThreadTeam workers) {
    int tileRows = 1 << Integer.bitCount(stage.active());
    workers.forEach(
        1 << Integer.bitCount(stage.occupied()),
        (double) tileRows * rowLength * kernels.bits() / Byte.SIZE,
        (index, scratch) -> {
          boolean whole = tileRows == rows;
          A tile =
              whole ? target : kernels.buffer(scratch, Scratch.Use.STATE, tileRows * rowLength);
          int base = Tiling.spread(index, stage.occupied());
          if (!tile.equals(source)) {
            copy(source, base, stage.active(), tile, true);
          }
          for (PassSchedule.TileOperation operation : stage.operations()) {
            if (operation instanceof PassSchedule.Swap swap) {
              kernels.swap(tile, swap.rows(), swap.laneBit(), swap.rowBit());
            } else if (operation instanceof PassSchedule.Rotate rotate) {
              kernels.applyPass(
                  rotate.pass(), tile, rotate.rows(), tangents, rotate.index() * Pass.ROTATIONS);
              if (factors[rotate.index()] != 1) {
                kernels.scale(tile, rotate.rows(), factors[rotate.index()]);
              }
            }
          }
          if (!whole) {
            copy(target, base, stage.active(), tile, false);
          }
        });
  }

  private void copy(A state, int baseRow, int active, A tile, boolean intoTile) {
    int runRows = Integer.lowestOneBit(~active);
    int length = runRows * rowLength;
    int rest = active & -runRows;
    int row = 0;
    for (int run = 0, at = kernels.origin();
        run < 1 << Integer.bitCount(rest);
        run++, at += length, row = (row - rest) & rest) {
      int place = kernels.origin() + (baseRow + row) * rowLength;
      if (intoTile) {
        System.arraycopy(state, place, tile, at, length);
      } else {
        System.arraycopy(tile, at, state, place, length);
      }
    }
  }
}
