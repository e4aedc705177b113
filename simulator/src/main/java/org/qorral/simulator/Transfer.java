package org.qorral.simulator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Gate;

/** A block's transfer matrix as a product: constant matrices, and the symbolic rz gates between. */
final class Transfer {
  /** An rz, and the constant matrix that follows it, if any. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Factor(int place, Angle angle, double @Nullable [] then) {}

  private final double[] first = PauliTransfer.identity();
  private final List<Factor> factors = new ArrayList<>();

  Transfer(PairBlock block) {
    double[] current = first;
    for (NoisyStep step : block.steps()) {
      int place = block.place(step.wires().get(0));
      if (step instanceof NoisyStep.Unitary unitary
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

  /** As the CUDA kernel reads it. */
  void writeTo(Words words) {
    words.add(factors.size()).addReals(first, Scratch.ORIGIN, PauliTransfer.SIZE);
    for (Factor factor : factors) {
      words.add(factor.place()).add(factor.angle()).add(factor.then() == null ? 0 : 1);
      if (factor.then() != null) {
        words.addReals(factor.then(), Scratch.ORIGIN, PauliTransfer.SIZE);
      }
    }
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
