package org.qorral.simulator.internal.statevector;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Operation;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.Pass;
import org.qorral.simulator.internal.kernels.RowKernels;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.method.BasisCache;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.RequestChecks;
import org.qorral.simulator.internal.sampling.ShotSampler;

/** Large states, one member at a time, with the lanes and the threads along the state. */
final class LargeStateProgram<A> implements Executable {
  private static final int ORIGIN = Scratch.ORIGIN;

  /** Up to here a thread takes whole members, which spares it a barrier after every stage. */
  private static final int MAX_QUBITS_PER_THREAD = 19;

  /**
   * The read-out's sums are split this many ways for any number of threads, which fixes their
   * rounding.
   */
  private static final int MOST_SUMS = 16;

  /** Writes a block of outcome weights to the origin of a buffer. */
  private interface Weights {
    void write(int first, double[] into);
  }

  private final Kernels kernels;
  private final RowKernels<A> rows;
  private final Circuit circuit;
  private final double bytes;
  private final int outcomes;
  private final int block;
  private final LargeState<A> states;
  private final PassSchedule schedule;
  private final Adjoint adjoint;
  private final BasisCache<PassSchedule> changes;

  LargeStateProgram(
      Kernels kernels, RowKernels<A> rows, Circuit circuit, int tileRowBits, double bytes) {
    this.kernels = kernels;
    this.rows = rows;
    this.circuit = circuit;
    this.bytes = bytes;
    int laneBits = Integer.numberOfTrailingZeros(rows.lanes());
    int qubits = Math.max(laneBits + 2, circuit.qubits());
    outcomes = 1 << qubits;
    block = Math.min(outcomes, rows.lanes() << Math.max(0, tileRowBits - 3));
    states = new LargeState<>(rows, qubits);
    List<Pass> passes = Fuser.fuse(circuit);
    // The last qubits begin in the lanes, so that the first passes have the lowest rows.
    schedule =
        new PassScheduler(
                passes,
                IntStream.range(0, qubits).mapToObj(q -> (q + laneBits) % qubits).toList(),
                laneBits,
                tileRowBits,
                true)
            .plan();
    adjoint =
        new Adjoint(kernels, circuit, new Sweep(kernels, PassSchedule.lowestFirst(passes, qubits)));
    changes =
        new BasisCache<>(
            basis -> {
              // Neighbours in the index share a pass, and so a tile.
              List<Operation> change =
                  basis.change().stream()
                      .sorted(
                          Comparator.comparingInt(turn -> schedule.positions().get(turn.qubit(0))))
                      .toList();
              return new PassScheduler(
                      Fuser.fuse(change), schedule.positions(), laneBits, tileRowBits, false)
                  .plan();
            });
  }

  @Override
  public Compilation compilation() {
    return Compilation.IDEAL;
  }

  @Override
  public double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, ThreadTeam workers) {
    double[] result = RequestChecks.resultFor(circuit, batch, measurements);
    int strings = Measurement.totalSize(measurements);
    workers.forEachMember(
        List.of(LargeStateProgram.class, outcomes),
        batch.size(),
        circuit.qubits() <= MAX_QUBITS_PER_THREAD,
        bytes,
        (member, team) -> {
          A state = states.fromZero(schedule, batch.slice(member, 1), team);
          int at = member * strings;
          for (Measurement measurement : measurements) {
            PassSchedule change = changes.get(measurement.basis());
            A rotated = states.rotated(change, state, team);
            Weights weights =
                (first, into) ->
                    rows.probabilities(
                        rotated, first / rows.lanes(), block / rows.lanes(), into, ORIGIN);
            if (!sampling.isExact()) {
              double[] counts = sampled(rotated, measurement.basis(), sampling.skip(member), team);
              weights =
                  (first, into) -> System.arraycopy(counts, ORIGIN + first, into, ORIGIN, block);
            }
            // The identity string is appended, because its sum is the total weight that normalises
            // the others.
            int[] masks =
                IntStream.rangeClosed(0, measurement.size())
                    .map(i -> i < measurement.size() ? change.place(measurement.mask(i)) : 0)
                    .toArray();
            double[] sums = signedSums(weights, masks, team);
            for (int i = 0; i < measurement.size(); i++) {
              result[at++] = sums[i] / sums[measurement.size()];
            }
          }
        });
    return result;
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
    workers.prepareFor(this);
    PassSchedule change = changes.get(basis);
    A state =
        states.rotated(change, states.fromZero(schedule, Batch.of(parameters), workers), workers);
    SortedMap<Long, Long> counts = new TreeMap<>();
    ShotSampler.occurrences(sampled(state, basis, sampling, workers), ORIGIN, 1, outcomes)
        .forEach((index, count) -> counts.put(change.outcome(index), count));
    return counts;
  }

  private double[] sampled(A state, Basis basis, Sampling sampling, ThreadTeam workers) {
    double[] weights = workers.shared().get(Scratch.Use.OUTCOMES, outcomes);
    rows.probabilities(state, 0, outcomes / rows.lanes(), weights, ORIGIN);
    workers
        .shared()
        .sampler()
        .sample(
            weights,
            ORIGIN,
            1,
            outcomes,
            sampling.shots(),
            RandomStreams.forShots(sampling, 0, basis));
    return weights;
  }

  /**
   * Transforms block by block in the cache, and finishes over the blocks and the lanes for the
   * wanted strings alone.
   */
  private double[] signedSums(Weights weights, int[] masks, ThreadTeam workers) {
    int lanes = kernels.lanes();
    int size = (long) masks.length * lanes > block * 16L ? outcomes : block;
    int parts = Math.min(MOST_SUMS, outcomes / size);
    double[][] partial = new double[parts][masks.length * lanes];
    workers.forEach(
        parts,
        (double) size * Double.BYTES,
        (part, scratch) -> {
          double[] values = scratch.get(Scratch.Use.OUTCOMES, size);
          for (int first = outcomes / parts * part;
              first < outcomes / parts * (part + 1);
              first += size) {
            for (int piece = size - block; piece >= 0; piece -= block) {
              weights.write(first + piece, values);
              System.arraycopy(values, ORIGIN, values, ORIGIN + piece, piece == 0 ? 0 : block);
            }
            kernels.walshHadamard(values, size / lanes);
            kernels.addSigned(values, size, first, masks, partial[part]);
          }
        });
    double[] sums = new double[masks.length];
    for (double[] part : partial) {
      for (int i = 0; i < masks.length; i++) {
        double sum = sums[i];
        for (int lane = 0; lane < lanes; lane++) {
          sum += (1 - 2 * (Integer.bitCount(lane & masks[i]) & 1)) * part[i * lanes + lane];
        }
        sums[i] = sum;
      }
    }
    return sums;
  }
}
