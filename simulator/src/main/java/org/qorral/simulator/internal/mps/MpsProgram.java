package org.qorral.simulator.internal.mps;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Bonds;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.circuit.Operation;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.RequestChecks;

/** Wide but shallow circuits, as matrix product states. A thread takes whole members. */
final class MpsProgram implements Executable {
  private static final long MOST_OUTCOMES = 2_000_000;

  /** A site, its copy during a long gate, and one in another basis. */
  private static final double BYTES_PER_SQUARED_BOND = 200;

  private final Circuit circuit;
  private final List<Operation> rotations;
  private final int maxBond;
  private final int affordableBond;
  private final double bytes;

  MpsProgram(Circuit circuit, CompileOptions options, long memoryBytes) {
    RequestChecks.checkCircuit(circuit, Basis.MAX_QUBITS);
    this.circuit = circuit;
    rotations = circuit.rotations();
    maxBond = options.maxBond() == 0 ? Integer.MAX_VALUE : options.maxBond();
    double each = BYTES_PER_SQUARED_BOND * (circuit.qubits() + 8);
    affordableBond =
        (int) Math.min(CompileOptions.MAX_BOND, Math.sqrt((double) memoryBytes / each));
    bytes = each * Math.pow(Math.min(Math.min(maxBond, affordableBond), Bonds.bound(circuit)), 2);
  }

  @Override
  public Compilation compilation() {
    return new Compilation(Method.MPS, Optional.empty(), List.of());
  }

  @Override
  public double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, ThreadTeam workers) {
    double[] result = RequestChecks.resultFor(circuit, batch, measurements);
    int strings = Measurement.totalSize(measurements);
    checkShots(sampling);
    workers.prepareFor(MpsProgram.class);
    workers.forEach(
        batch.size(),
        bytes,
        (member, scratch) -> {
          Mps state = run(batch.slice(member, 1), workers);
          int at = member * strings;
          for (Measurement measurement : measurements) {
            MpsReadout readout = state.in(measurement.basis(), workers::checkCancelled);
            if (sampling.isExact()) {
              readout.correlators(measurement, result, at);
            } else {
              average(
                  readout.counts(
                      sampling.shots(),
                      RandomStreams.forShots(sampling, member, measurement.basis())),
                  measurement,
                  sampling.shots(),
                  result,
                  at);
            }
            at += measurement.size();
          }
        });
    return result;
  }

  private static void average(
      Map<Long, Long> counts, Measurement measurement, long shots, double[] result, int at) {
    long[] sums = new long[measurement.size()];
    counts.forEach(
        (outcome, count) ->
            Arrays.setAll(
                sums,
                i ->
                    sums[i]
                        + (Long.bitCount(outcome & measurement.mask(i)) % 2 == 0
                            ? count
                            : -count)));
    for (int i = 0; i < sums.length; i++) {
      result[at + i] = (double) sums[i] / (double) shots;
    }
  }

  @Override
  public SortedMap<Long, Long> counts(
      double[] parameters, Basis basis, Sampling sampling, ThreadTeam workers) {
    RequestChecks.checkCounts(circuit, parameters, basis, sampling);
    checkShots(sampling);
    return run(Batch.of(parameters), workers)
        .in(basis, workers::checkCancelled)
        .counts(sampling.shots(), RandomStreams.forShots(sampling, 0, basis));
  }

  private void checkShots(Sampling sampling) {
    if (Math.min((double) sampling.shots(), Math.pow(2, circuit.qubits())) > MOST_OUTCOMES) {
      throw new InvalidInputException(
          "the mps method draws each outcome by itself, so it takes up to "
              + MOST_OUTCOMES
              + " shots; use fewer, or exact values");
    }
  }

  private Mps run(Batch member, ThreadTeam workers) {
    Mps state = new Mps(circuit.qubits(), maxBond);
    for (Operation rotation : rotations) {
      workers.checkCancelled();
      state.rotate(rotation, rotation.angles().get(0).valueAt(member.array(), member.start(0)));
      if (state.largestBond() > affordableBond) {
        throw new InvalidInputException(
            "the state's bonds have grown past the "
                + affordableBond
                + " that fit this vQPU; give `max-bond`, or use a shallower circuit");
      }
    }
    workers.noteDiscarded(state.discardedWeight());
    return state;
  }
}
