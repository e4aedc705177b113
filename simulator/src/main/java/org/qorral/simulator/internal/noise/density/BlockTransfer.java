package org.qorral.simulator.internal.noise.density;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Gate;
import org.qorral.simulator.internal.kernels.MatrixKernels;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.noise.Channel;
import org.qorral.simulator.internal.noise.PairBlock;

/** A block's transfer matrix as a product: constant matrices, and the symbolic rz gates between. */
public final class BlockTransfer {
  /** An rz, and the constant matrix that follows it, if any. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Factor(int place, Angle angle, double @Nullable [] then) {}

  private final double[] first = PauliTransfer.identity();
  private final List<Factor> factors = new ArrayList<>();

  public BlockTransfer(PairBlock block) {
    double[] current = first;
    for (Channel step : block.steps()) {
      int place = block.place(step.wires().get(0));
      if (step instanceof Channel.Unitary unitary
          && unitary.operation().gate() == Gate.RZ
          && !unitary.operation().angles().get(0).isConstant()) {
        factors.add(new Factor(place, unitary.operation().angles().get(0), null));
        current = null;
        continue;
      }
      if (current == null) {
        current = PauliTransfer.identity();
        Factor last = factors.remove(factors.size() - 1);
        factors.add(new Factor(last.place(), last.angle(), current));
      }
      PauliTransfer.append(current, step, place);
    }
  }

  /** The constant matrix before the first symbolic gate. */
  public double[] first() {
    return first;
  }

  public List<Factor> factors() {
    return factors;
  }

  /** Multiplies the factors out for one member, into a buffer from a {@link Scratch}. */
  void build(MatrixKernels kernels, Batch member, double[] matrix) {
    System.arraycopy(first, Scratch.ORIGIN, matrix, Scratch.ORIGIN, PauliTransfer.SIZE);
    for (Factor factor : factors) {
      PauliTransfer.appendRz(
          matrix, factor.place(), factor.angle().valueAt(member.array(), member.start(0)));
      if (factor.then() != null) {
        kernels.transfer(factor.then(), Scratch.ORIGIN, matrix, PauliTransfer.SIZE, 16, 64);
      }
    }
  }
}
