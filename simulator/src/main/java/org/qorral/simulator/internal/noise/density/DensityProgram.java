package org.qorral.simulator.internal.noise.density;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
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
import org.qorral.simulator.internal.method.Tiling;
import org.qorral.simulator.internal.noise.NoisyCircuit;
import org.qorral.simulator.internal.noise.PairBlock;
import org.qorral.simulator.internal.noise.ReadoutErrors;

/**
 * Exact noise: the state is its 4^n real Pauli coefficients, and each pair block one 16 × 16
 * matrix.
 */
public final class DensityProgram implements Executable {
  /** 4^15 numbers are the most that a Java array holds. */
  static final int MAX_WIRES = 15;

  private static final int ORIGIN = Scratch.ORIGIN;

  /** A pair and two idle wires for the lanes. Wires added to make them up stay at I. */
  private static final int FEWEST_WIRES = 4;

  /** Six wires in rows and eight lanes are 256 KiB. */
  private static final int TILE_BITS = 12;

  /** Up to here a thread takes whole members. Beyond, the threads share one state. */
  private static final int MAX_WIRES_PER_THREAD = 9;

  private record Block(int first, int second, BlockTransfer transfer) {
    int bits() {
      return 3 << (2 * first) | 3 << (2 * second);
    }
  }

  private final MatrixKernels kernels;
  private final NoisyCircuit noisy;
  private final Circuit circuit;
  private final Compilation compilation;
  private final int wires;
  private final ReadoutErrors errors;
  private final List<Tiling.Group<Block>> groups;
  private final BasisCache<DensityReadout> readouts;

  public DensityProgram(MatrixKernels kernels, NoisyCircuit noisy) {
    this.kernels = kernels;
    this.noisy = noisy;
    circuit = noisy.source();
    compilation = noisy.compilation(Method.DENSITY);
    wires = Math.max(FEWEST_WIRES, noisy.wires());
    errors = noisy.readoutErrors();
    List<Block> blocks =
        PairBlock.of(noisy.body()).stream()
            .map(block -> new Block(block.first(), block.second(), new BlockTransfer(block)))
            .toList();
    groups =
        Tiling.plan(
            new Tiling.Shape(2 * wires, 1, kernels.lanes()), TILE_BITS, blocks, Block::bits);
    readouts =
        new BasisCache<>(
            basis -> new DensityReadout(kernels, noisy.ending(basis), circuit.qubits(), errors));
  }

  /** The coefficients, and half as much again to read them. */
  static double bytesNeeded(int wires) {
    return Math.scalb(1.5 * Double.BYTES, 2 * wires);
  }

  public NoisyCircuit circuit() {
    return noisy;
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
    int outcomes = 1 << circuit.qubits();
    workers.forEachMember(
        List.of(DensityProgram.class, wires),
        batch.size(),
        wires <= MAX_WIRES_PER_THREAD,
        bytesNeeded(wires),
        (member, team) -> {
          Batch one = batch.slice(member, 1);
          double[] coefficients = run(one, team);
          int at = member * strings;
          for (Measurement measurement : measurements) {
            double[] sums =
                readouts.get(measurement.basis()).correlators(coefficients, one, team.shared());
            if (!sampling.isExact()) {
              Walsh.transform(sums, outcomes);
              team.shared()
                  .sampler()
                  .sample(
                      sums,
                      ORIGIN,
                      1,
                      outcomes,
                      sampling.shots(),
                      RandomStreams.forShots(sampling, member, measurement.basis()));
              Walsh.transform(sums, outcomes);
            }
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
    Batch one = Batch.of(parameters);
    int outcomes = 1 << circuit.qubits();
    double[] weights = readouts.get(basis).correlators(run(one, workers), one, workers.shared());
    Walsh.transform(weights, outcomes);
    return workers
        .shared()
        .sampler()
        .counts(
            weights,
            ORIGIN,
            1,
            outcomes,
            sampling.shots(),
            RandomStreams.forShots(sampling, 0, basis));
  }

  private double[] run(Batch member, ThreadTeam workers) {
    Scratch shared = workers.shared();
    double[] coefficients = shared.get(Scratch.Use.STATE, 1 << (2 * wires));
    Arrays.fill(coefficients, 0);
    // |0⟩⟨0| is (I + Z) / 2 on each wire, and Z is the digit with both bits set.
    int lowBits = 0x55555555 & ((1 << (2 * wires)) - 1);
    for (int digits = lowBits; digits != 0; digits = (digits - 1) & lowBits) {
      coefficients[ORIGIN + 3 * digits] = 1;
    }
    coefficients[ORIGIN] = 1;
    for (Tiling.Group<Block> group : groups) {
      apply(group, matricesOf(group.steps(), member, shared), coefficients, workers);
    }
    return coefficients;
  }

  private double[] matricesOf(List<Block> blocks, Batch member, Scratch scratch) {
    double[] matrix = scratch.get(Scratch.Use.MATRIX, PauliTransfer.SIZE);
    double[] matrices = scratch.get(Scratch.Use.MATRICES, blocks.size() * PauliTransfer.SIZE);
    for (int i = 0; i < blocks.size(); i++) {
      blocks.get(i).transfer().build(kernels, member, matrix);
      System.arraycopy(
          matrix, ORIGIN, matrices, ORIGIN + i * PauliTransfer.SIZE, PauliTransfer.SIZE);
    }
    return matrices;
  }

  private void apply(
      Tiling.Group<Block> group, double[] matrices, double[] coefficients, ThreadTeam workers) {
    int lanes = kernels.lanes();
    int length = group.tiling().rows() * lanes;
    group
        .tiling()
        .transform(
            coefficients,
            coefficients,
            workers,
            (tile, scratch) -> {
              for (int i = 0; i < group.steps().size(); i++) {
                Block block = group.steps().get(i);
                int low = lanes << Tiling.rowBit(2 * block.first(), group.active());
                int high = lanes << Tiling.rowBit(2 * block.second(), group.active());
                kernels.transfer(
                    matrices, ORIGIN + i * PauliTransfer.SIZE, tile, length, low, high);
              }
            });
  }
}
