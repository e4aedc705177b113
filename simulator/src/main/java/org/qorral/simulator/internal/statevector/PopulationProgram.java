package org.qorral.simulator.internal.statevector;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.method.BasisCache;
import org.qorral.simulator.internal.method.CachedExecutable;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.RequestChecks;

/** Small states, with one member of the batch in each lane: no shuffles, and every qubit alike. */
final class PopulationProgram implements Executable {
  private static final int ORIGIN = Scratch.ORIGIN;

  private final Kernels kernels;
  private final Circuit circuit;
  private final double bytes;
  private final int lanes;
  private final int rows;
  private final Sweep sweep;
  private final Adjoint adjoint;
  private final BasisCache<BasisChange> changes;

  PopulationProgram(Kernels kernels, Circuit circuit, double bytes) {
    this.kernels = kernels;
    this.circuit = circuit;
    this.bytes = bytes;
    lanes = kernels.lanes();
    rows = 1 << Math.max(2, circuit.qubits());
    sweep =
        new Sweep(
            kernels, PassSchedule.lowestFirst(Fuser.fuse(circuit), Math.max(2, circuit.qubits())));
    changes = new BasisCache<>(basis -> new BasisChange(kernels, basis, rows));
    adjoint = new Adjoint(kernels, circuit, sweep);
  }

  @Override
  public Compilation compilation() {
    return Compilation.IDEAL;
  }

  @Override
  public double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, ThreadTeam workers) {
    return correlators(
        batch,
        Sweep.inOrder(batch.size()),
        (group, scratch) -> {
          Batch members = batch.slice(group[0], group.length);
          sweep.runFromZero(members, rows, scratch);
          adjoint.remember(members, batch.size(), scratch);
        },
        measurements,
        sampling,
        workers);
  }

  /**
   * Takes the members in {@code order}, a group of lanes at a time.
   *
   * @param simulate leaves the final state of a group of members, and its scale, in the scratch
   */
  double[] correlators(
      Batch batch,
      int[] order,
      BiConsumer<int[], Scratch> simulate,
      List<Measurement> measurements,
      Sampling sampling,
      ThreadTeam workers) {
    double[] result = RequestChecks.resultFor(circuit, batch, measurements);
    LaneReadout readout = new LaneReadout(kernels, rows, measurements, sampling, result);
    workers.prepareFor(PopulationProgram.class);
    workers.forEach(
        (order.length + lanes - 1) / lanes,
        bytes,
        (index, scratch) -> {
          int first = index * lanes;
          int[] group = Arrays.copyOfRange(order, first, Math.min(first + lanes, order.length));
          simulate.accept(group, scratch);
          readout.read(group, basis -> probabilities(basis, scratch), scratch.sampler());
        });
    return result;
  }

  @Override
  public CachedExecutable prefixCache(long cacheBytes) {
    return new SharedPrefixes(this, sweep, circuit.parameters(), rows, lanes, cacheBytes);
  }

  @Override
  public double[] gradients(
      Batch batch, List<Measurement> measurements, Batch weights, ThreadTeam workers) {
    return adjoint.gradients(batch, measurements, weights, workers);
  }

  @Override
  public SortedMap<Long, Long> counts(
      double[] parameters, Basis basis, Sampling sampling, ThreadTeam workers) {
    RequestChecks.checkCounts(circuit, parameters, basis, sampling);
    workers.prepareFor(PopulationProgram.class);
    Scratch scratch = workers.shared();
    sweep.runFromZero(Batch.of(parameters), rows, scratch);
    return scratch
        .sampler()
        .counts(
            probabilities(basis, scratch),
            ORIGIN,
            lanes,
            rows,
            sampling.shots(),
            RandomStreams.forShots(sampling, 0, basis));
  }

  private double[] probabilities(Basis basis, Scratch scratch) {
    double[] state = scratch.get(Scratch.Use.STATE, 2 * rows * lanes);
    double[] scale = scratch.get(Scratch.Use.SCALE, lanes);
    if (!basis.equals(Basis.Z)) {
      double[] rotated = scratch.get(Scratch.Use.ROTATED, 2 * rows * lanes);
      double[] rotatedScale = scratch.get(Scratch.Use.ROTATED_SCALE, lanes);
      changes.get(basis).apply(state, scale, rotated, rotatedScale);
      state = rotated;
      scale = rotatedScale;
    }
    double[] weights = scratch.get(Scratch.Use.OUTCOMES, rows * lanes);
    kernels.probabilities(state, rows, scale, weights);
    return weights;
  }
}
