package org.qorral.simulator.internal.statevector;

import java.util.Arrays;
import java.util.List;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Measurement;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.method.BasisCache;
import org.qorral.simulator.internal.method.RequestChecks;

/**
 * Gradients by the adjoint method, one member to a lane. A weighted sum of strings is one diagonal
 * operator per basis, so one sweep backwards gives the slope of every rotation.
 */
final class Adjoint {
  private static final int ORIGIN = Scratch.ORIGIN;

  private record Change(FixedSweep there, FixedSweep back) {}

  private final Kernels kernels;
  private final Circuit circuit;
  private final int lanes;
  private final int rows;
  private final Sweep sweep;
  private final RecentStates recent;
  private final BasisCache<Change> changes = new BasisCache<>(this::prepareChange);

  Adjoint(Kernels kernels, Circuit circuit, Sweep sweep) {
    this.kernels = kernels;
    this.circuit = circuit;
    this.sweep = sweep;
    lanes = kernels.lanes();
    rows = 1 << Math.max(2, circuit.qubits());
    recent = new RecentStates(lanes, rows, sweep.rotations());
  }

  /** Takes note of an evaluated state, from which a gradient may start. */
  void remember(Batch members, int batchSize, Scratch scratch) {
    recent.keep(members, batchSize, scratch);
  }

  private Change prepareChange(Basis basis) {
    return new Change(
        FixedSweep.of(kernels, basis.change()),
        FixedSweep.of(kernels, basis.change().stream().map(RequestChecks::inverse).toList()));
  }

  double[] gradients(
      Batch batch, List<Measurement> measurements, Batch weights, ThreadTeam workers) {
    // Three states and a diagonal in every lane.
    double bytes = 7.0 * Double.BYTES * lanes * rows;
    double[] result =
        RequestChecks.gradientsFor(circuit, batch, measurements, weights, bytes, workers);
    workers.prepareFor(PopulationProgram.class);
    workers.forEach(
        (batch.size() + lanes - 1) / lanes,
        bytes,
        (group, scratch) -> {
          int first = group * lanes;
          int members = Math.min(lanes, batch.size() - first);
          if (!recent.recall(batch.slice(first, members), scratch)) {
            sweep.runFromZero(batch.slice(first, members), rows, scratch);
          }
          double[] state = scratch.get(Scratch.Use.STATE, 2 * rows * lanes);
          kernels.scale(state, 2 * rows, scratch.get(Scratch.Use.SCALE, lanes));
          double[] adjoint = adjointOf(state, measurements, weights.slice(first, members), scratch);
          sweep.runBack(
              sweep.boundIn(scratch),
              state,
              adjoint,
              rows,
              scratch,
              Batch.wrap(result, batch.size(), batch.width()).slice(first, members));
        });
    return result;
  }

  private void runExactly(FixedSweep change, double[] state, Scratch scratch) {
    double[] scale = Sweep.unitScale(kernels, scratch);
    change.sweep().run(change.bound(), state, rows, scale);
    kernels.scale(state, 2 * rows, scale);
  }

  /** The weighted sum of all strings, applied to the state. */
  private double[] adjointOf(
      double[] state, List<Measurement> measurements, Batch weights, Scratch scratch) {
    int length = 2 * rows * lanes;
    double[] adjoint = scratch.get(Scratch.Use.ADJOINT, length);
    double[] term = scratch.get(Scratch.Use.ROTATED, length);
    double[] diagonal = scratch.get(Scratch.Use.OUTCOMES, rows * lanes);
    Arrays.fill(adjoint, ORIGIN, ORIGIN + length, 0);
    int offset = 0;
    for (Measurement measurement : measurements) {
      Arrays.fill(diagonal, ORIGIN, ORIGIN + rows * lanes, 0);
      for (int lane = 0; lane < weights.size(); lane++) {
        for (int i = 0; i < measurement.size(); i++) {
          diagonal[ORIGIN + (int) measurement.mask(i) * lanes + lane] +=
              weights.array()[weights.start(lane) + offset + i];
        }
      }
      offset += measurement.size();
      kernels.walshHadamard(diagonal, rows);
      Change change = changes.get(measurement.basis());
      System.arraycopy(state, ORIGIN, term, ORIGIN, length);
      runExactly(change.there(), term, scratch);
      kernels.weigh(term, rows, diagonal);
      runExactly(change.back(), term, scratch);
      for (int i = ORIGIN; i < ORIGIN + length; i++) {
        adjoint[i] += term[i];
      }
    }
    return adjoint;
  }
}
