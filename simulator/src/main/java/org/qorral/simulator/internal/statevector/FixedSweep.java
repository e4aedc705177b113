package org.qorral.simulator.internal.statevector;

import java.util.List;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Operation;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.Scratch;

/** Constant rotations, such as a change of basis, bound once for all lanes. */
record FixedSweep(Sweep sweep, Sweep.Bound bound) {
  static FixedSweep of(Kernels kernels, List<Operation> rotations) {
    Sweep sweep = new Sweep(kernels, Fuser.fuse(rotations));
    return new FixedSweep(sweep, sweep.bind(Batch.of(new double[0]), new Scratch()));
  }
}
