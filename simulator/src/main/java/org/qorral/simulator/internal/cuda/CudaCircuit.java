package org.qorral.simulator.internal.cuda;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Circuit;
import org.qorral.simulator.internal.kernels.Pass;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.method.BasisCache;
import org.qorral.simulator.internal.noise.Channel;
import org.qorral.simulator.internal.noise.NoisyCircuit;
import org.qorral.simulator.internal.noise.PairBlock;
import org.qorral.simulator.internal.noise.ReadoutErrors;
import org.qorral.simulator.internal.noise.density.BlockTransfer;
import org.qorral.simulator.internal.noise.density.PauliTransfer;
import org.qorral.simulator.internal.statevector.Fuser;

/**
 * A circuit in the form that a kernel reads.
 *
 * @param wires the qubits of its state
 * @param areas the words of a block's four working areas, those that gain most from shared memory
 *     first
 * @param ending for a basis, what the kernel needs to measure in it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CudaCircuit(
    String kernel,
    int wires,
    int steps,
    long[] body,
    long[] areas,
    Function<Basis, long[]> ending) {
  public static final String IDEAL = "ideal";
  public static final String DENSITY = "density";

  /** A pair of qubits is the least that a step needs. */
  private static final int FEWEST_WIRES = 2;

  static CudaCircuit ideal(Circuit circuit) {
    List<Pass> passes = Fuser.fuse(circuit);
    DeviceBuffer body = new DeviceBuffer();
    for (Pass pass : passes) {
      body.add("XYZ".indexOf(pass.axis().name()), pass.first(), pass.second());
      pass.angles().forEach(body::add);
    }
    int wires = Math.max(FEWEST_WIRES, circuit.qubits());
    long[] areas = {2L << wires, 1L << wires, 2L << wires, 2L * Pass.ROTATIONS * passes.size()};
    return new CudaCircuit(
        IDEAL,
        wires,
        passes.size(),
        body.toArray(),
        areas,
        basis -> new long[] {basis.xMask(), basis.yMask()});
  }

  static CudaCircuit density(NoisyCircuit noisy) {
    List<PairBlock> blocks = PairBlock.of(noisy.body());
    int wires = Math.max(FEWEST_WIRES, noisy.wires());
    int measured = noisy.source().qubits();
    ReadoutErrors errors = noisy.readoutErrors();
    long half = 1L << (2 * measured - 1);
    long[] areas = {
      1L << (2 * wires),
      half,
      Math.max(2, half / 2),
      (long) PauliTransfer.SIZE * Math.max(blocks.size(), measured)
    };
    BasisCache<long[]> endings =
        new BasisCache<>(
            basis -> {
              List<Channel> steps = noisy.ending(basis);
              DeviceBuffer words = new DeviceBuffer().add(noisy.mitigation() ? 1 : 0);
              IntStream.range(0, measured)
                  .forEach(wire -> words.addReals(errors.contrast(wire), errors.offset(wire)));
              return words
                  .add(
                      transfers(
                          IntStream.range(0, measured)
                              .mapToObj(wire -> PairBlock.onWire(wire, steps))
                              .toList()))
                  .toArray();
            });
    return new CudaCircuit(DENSITY, wires, blocks.size(), transfers(blocks), areas, endings::get);
  }

  /** A table of where each block begins, counted from the table, and then the blocks. */
  private static long[] transfers(List<PairBlock> blocks) {
    DeviceBuffer words = new DeviceBuffer().add(new long[blocks.size()]);
    for (int i = 0; i < blocks.size(); i++) {
      words.set(i, words.size());
      write(
          new BlockTransfer(blocks.get(i)),
          words.add(blocks.get(i).first(), blocks.get(i).second()));
    }
    return words.toArray();
  }

  private static void write(BlockTransfer transfer, DeviceBuffer words) {
    words
        .add(transfer.factors().size())
        .addReals(transfer.first(), Scratch.ORIGIN, PauliTransfer.SIZE);
    for (BlockTransfer.Factor factor : transfer.factors()) {
      double[] then = factor.then();
      words.add(factor.place()).add(factor.angle()).add(then == null ? 0 : 1);
      if (then != null) {
        words.addReals(then, Scratch.ORIGIN, PauliTransfer.SIZE);
      }
    }
  }
}
