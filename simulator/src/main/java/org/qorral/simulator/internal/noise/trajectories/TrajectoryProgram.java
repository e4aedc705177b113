package org.qorral.simulator.internal.noise.trajectories;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.Sampling;
import org.qorral.simulator.internal.kernels.MatrixKernels;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.kernels.Walsh;
import org.qorral.simulator.internal.method.BasisCache;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.RequestChecks;
import org.qorral.simulator.internal.noise.Channel;
import org.qorral.simulator.internal.noise.NoisyCircuit;
import org.qorral.simulator.internal.noise.PairMatrix;
import org.qorral.simulator.internal.noise.ReadoutErrors;
import org.qorral.simulator.internal.sampling.ShotSampler;

/** Noise by sampling: the mean over state vectors that each met a random sequence of errors. */
public final class TrajectoryProgram implements Executable {
  private static final int ORIGIN = Scratch.ORIGIN;

  private final MatrixKernels kernels;
  private final Circuit circuit;
  private final Compilation compilation;
  private final int wires;
  private final int mostTrajectories;
  private final ReadoutErrors errors;
  private final BasisCache<Unravelling> unravellings;

  public TrajectoryProgram(MatrixKernels kernels, NoisyCircuit noisy, int mostTrajectories) {
    this.kernels = kernels;
    this.mostTrajectories = mostTrajectories;
    circuit = noisy.source();
    compilation = noisy.compilation(Method.TRAJECTORIES);
    wires = Math.max(2, noisy.wires());
    errors = noisy.readoutErrors();
    List<Channel> body = noisy.body();
    unravellings =
        new BasisCache<>(
            basis ->
                new Unravelling(
                    Stream.concat(body.stream(), noisy.ending(basis).stream()).toList()));
  }

  /** A state and its outcome weights in each lane, and their sum. */
  static double bytesNeeded(int wires, int lanes) {
    return Math.scalb((3.0 * lanes + 1) * Double.BYTES, wires);
  }

  @Override
  public Compilation compilation() {
    return compilation;
  }

  @Override
  public double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, ThreadTeam workers) {
    double[] result = RequestChecks.resultFor(circuit, batch, measurements);
    int strings = Measurement.totalSize(measurements);
    workers.forEachMember(
        List.of(TrajectoryProgram.class, wires),
        batch.size(),
        trajectories(sampling) <= 2 * kernels.lanes(),
        bytesNeeded(wires, kernels.lanes()),
        (member, team) -> {
          int at = member * strings;
          for (Measurement measurement : measurements) {
            double[] sums =
                histogram(batch.slice(member, 1), measurement.basis(), sampling.skip(member), team);
            Walsh.transform(sums, 1 << circuit.qubits());
            errors.pick(sums, measurement, sums[ORIGIN], result, at);
            at += measurement.size();
          }
        });
    return result;
  }

  @Override
  public SortedMap<Long, Long> counts(
      double[] parameters, Basis basis, Sampling sampling, ThreadTeam workers) {
    RequestChecks.checkCounts(circuit, parameters, basis, sampling);
    workers.prepareFor(this);
    return ShotSampler.occurrences(
        histogram(Batch.of(parameters), basis, sampling, workers),
        ORIGIN,
        1,
        1 << circuit.qubits());
  }

  private int trajectories(Sampling sampling) {
    return sampling.isExact()
        ? mostTrajectories
        : (int) Math.min(mostTrajectories, sampling.shots());
  }

  /**
   * Whole numbers per outcome, whose sum over trajectories is exact and so the same in any order.
   */
  private double[] histogram(Batch member, Basis basis, Sampling sampling, ThreadTeam workers) {
    Unravelling unravelling = unravellings.get(basis);
    List<PairMatrix> errorFree =
        IntStream.range(0, unravelling.blocks().size())
            .mapToObj(block -> unravelling.errorFree(block, member))
            .toList();
    int lanes = kernels.lanes();
    int outcomes = 1 << circuit.qubits();
    int trajectories = trajectories(sampling);
    long stream = RandomStreams.forShots(sampling, 0, basis).next();
    double[] histogram = workers.shared().get(Scratch.Use.OUTCOMES, outcomes);
    Arrays.fill(histogram, 0);
    workers.forEach(
        (trajectories + lanes - 1) / lanes,
        bytesNeeded(wires, lanes),
        (index, scratch) -> {
          int first = index * lanes;
          List<Unravelling.Walker> walkers =
              IntStream.range(first, Math.min(first + lanes, trajectories))
                  .mapToObj(t -> unravelling.new Walker(RandomStreams.of(stream, t)))
                  .toList();
          TrajectoryGroup group = new TrajectoryGroup(kernels, wires, scratch);
          group.run(unravelling, member, errorFree, walkers);
          double[] weights = group.outcomeWeights(circuit.qubits());
          errors.flip(weights, lanes);
          for (int lane = 0; lane < walkers.size(); lane++) {
            if (sampling.isExact()) {
              toWholeNumbers(weights, ORIGIN + lane, lanes, outcomes, 0x1p52 / trajectories);
            } else {
              long shots =
                  sampling.shots() / trajectories
                      + (first + lane < sampling.shots() % trajectories ? 1 : 0);
              scratch
                  .sampler()
                  .sample(weights, ORIGIN + lane, lanes, outcomes, shots, walkers.get(lane).random);
            }
          }
          add(weights, walkers.size(), histogram);
        });
    return histogram;
  }

  private static void toWholeNumbers(
      double[] weights, int start, int stride, int outcomes, double total) {
    double sum = 0;
    for (int i = 0; i < outcomes; i++) {
      sum += weights[start + i * stride];
    }
    for (int i = 0; i < outcomes; i++) {
      weights[start + i * stride] = Math.rint(weights[start + i * stride] * (total / sum));
    }
  }

  private void add(double[] weights, int usedLanes, double[] histogram) {
    int lanes = kernels.lanes();
    synchronized (histogram) {
      for (int outcome = 0; outcome < 1 << circuit.qubits(); outcome++) {
        for (int lane = 0; lane < usedLanes; lane++) {
          histogram[ORIGIN + outcome] += weights[ORIGIN + outcome * lanes + lane];
        }
      }
    }
  }
}
