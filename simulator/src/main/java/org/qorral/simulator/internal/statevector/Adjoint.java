package org.qorral.simulator.internal.statevector;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Measurement;
import org.qorral.simulator.internal.kernels.AdjointKernels;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.Pass;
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
  private final AdjointKernels backward;
  private final Circuit circuit;
  private final int lanes;
  private final int rows;
  private final Sweep sweep;

  /** Each rotation's parameter, or -1 for a constant, and its angle's slope in that parameter. */
  private final int[] parameters;

  private final double[] rates;
  private final RecentStates recent;
  private final BasisCache<Change> changes = new BasisCache<>(this::prepareChange);

  Adjoint(Kernels kernels, Circuit circuit, Sweep sweep) {
    this.kernels = kernels;
    this.circuit = circuit;
    this.sweep = sweep;
    backward = kernels.adjoint();
    lanes = kernels.lanes();
    rows = 1 << Math.max(2, circuit.qubits());
    List<Angle> angles =
        IntStream.range(0, sweep.passes())
            .mapToObj(sweep::pass)
            .flatMap(pass -> pass.angles().stream())
            .toList();
    parameters = angles.stream().mapToInt(Angle::parameter).toArray();
    rates = angles.stream().mapToDouble(Angle::scale).toArray();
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
          // The state is spread into pairs where it is, so its buffer gets room for them first.
          double[] pairs = scratch.get(Scratch.Use.STATE, 4 * rows * lanes);
          if (!recent.recall(batch.slice(first, members), scratch)) {
            sweep.runFromZero(batch.slice(first, members), rows, scratch);
          }
          backward.pairUp(pairs, rows, scratch.get(Scratch.Use.SCALE, lanes));
          addStrings(pairs, measurements, weights.slice(first, members), scratch);
          double[] slopes = runBack(pairs, scratch);
          for (int lane = 0; lane < members; lane++) {
            addToParameters(slopes, lane, result, (first + lane) * batch.width());
          }
        });
    return result;
  }

  /** Adds to the adjoint the weighted sum of all strings, applied to the state. */
  private void addStrings(
      double[] pairs, List<Measurement> measurements, Batch weights, Scratch scratch) {
    double[] term = scratch.get(Scratch.Use.ROTATED, 2 * rows * lanes);
    double[] diagonal = scratch.get(Scratch.Use.OUTCOMES, rows * lanes);
    int offset = 0;
    for (Measurement measurement : measurements) {
      Arrays.fill(diagonal, ORIGIN, ORIGIN + rows * lanes, 0);
      for (int lane = 0; lane < weights.size(); lane++) {
        for (int i = 0, at = weights.start(lane) + offset; i < measurement.size(); i++) {
          diagonal[ORIGIN + (int) measurement.mask(i) * lanes + lane] += weights.array()[at + i];
        }
      }
      offset += measurement.size();
      kernels.walshHadamard(diagonal, rows);
      Change change = changes.get(measurement.basis());
      backward.copyState(pairs, rows, term);
      backward.weigh(term, rows, run(change.there(), term, scratch), diagonal);
      backward.addToAdjoint(pairs, rows, term, run(change.back(), term, scratch));
    }
  }

  /** Returns the scale that the state is left with. */
  private double[] run(FixedSweep change, double[] state, Scratch scratch) {
    double[] scale = Sweep.unitScale(kernels, scratch);
    change.sweep().run(change.bound(), state, rows, scale);
    return scale;
  }

  /** Undoes every pass, and returns a vector of slopes for each rotation. */
  private double[] runBack(double[] pairs, Scratch scratch) {
    Sweep.Bound bound = sweep.boundIn(scratch);
    double[] scale = Sweep.unitScale(kernels, scratch);
    double[] sums = scratch.get(Scratch.Use.SLOPES, 2 * Pass.ROTATIONS * lanes);
    for (int pass = sweep.passes() - 1; pass >= 0; pass--) {
      int first = pass * Pass.ROTATIONS;
      int at = ORIGIN + first * lanes;
      backward.undo(sweep.pass(pass), pairs, sweep.reach(pass), bound.tangents(), at, sums);
      for (int place = Pass.ROTATIONS - 1; place >= 0; place--) {
        backward.finishSlope(
            sums, place, rates[first + place], scale, bound.cosines(), at + place * lanes);
      }
      for (int lane = 0; lane < lanes; lane++) {
        // A slope is the product of two states, so they may grow only half as far.
        if (scale[ORIGIN + lane] * scale[ORIGIN + lane] < Sweep.SMALLEST_SCALE) {
          sweep.applyScale(pairs, 2 * rows, scale, lane);
        }
      }
    }
    return bound.cosines();
  }

  private void addToParameters(double[] slopes, int lane, double[] gradients, int start) {
    for (int i = parameters.length - 1; i >= 0; i--) {
      if (parameters[i] >= 0) {
        gradients[start + parameters[i]] += slopes[ORIGIN + i * lanes + lane];
      }
    }
  }
}
