package org.qorral.simulator;

import java.util.List;
import org.qorral.circuit.Batch;

/** Passes that touch few enough qubits to run on a large state tile by tile. */
record Stage(Kernels kernels, Tiling tiling, Sweep sweep) {
  static List<Stage> plan(Kernels kernels, int qubits, int maxActive, List<Pass> passes) {
    return Tiling.plan(new Tiling.Shape(qubits, 2, kernels.lanes()), maxActive, passes, Pass::mask)
        .stream()
        .map(
            group ->
                new Stage(
                    kernels,
                    group.tiling(),
                    new Sweep(
                        kernels,
                        group.steps().stream().map(pass -> pass.within(group.active())).toList())))
        .toList();
  }

  /**
   * Applies the stage to {@code source}, writing to {@code target}, which may be the same array.
   */
  void run(Batch member, double[] source, double[] target, Workers workers) {
    Sweep.Bound bound = sweep.bind(member, workers.shared());
    tiling.transform(
        source,
        target,
        workers,
        (tile, scratch) -> {
          double[] scale = Sweep.unitScale(kernels, scratch);
          sweep.run(bound, tile, tiling.rows(), scale);
          kernels.scale(tile, 2 * tiling.rows(), scale);
        });
  }
}
