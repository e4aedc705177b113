package org.qorral.simulator.internal.mps;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Operation;

/**
 * A matrix product state. The sites left and right of its centre are isometries, so that a cut
 * there is the best one.
 */
final class Mps {
  private final SiteTensor[] sites;
  private final int maxBond;
  private int centre;
  private double kept = 1;

  Mps(int qubits, int maxBond) {
    sites = Stream.generate(() -> SiteTensor.ZERO).limit(qubits).toArray(SiteTensor[]::new);
    this.maxBond = maxBond;
  }

  /**
   * The share of the squared norm that the cuts have taken, which estimates one minus the fidelity.
   */
  double discardedWeight() {
    return 1 - kept;
  }

  int largestBond() {
    return Stream.of(sites).mapToInt(site -> site.right).max().orElseThrow();
  }

  /** A pair rotation is cos · 1 - i sin · P ⊗ P: the sum of two states, at any distance. */
  void rotate(Operation rotation, double angle) {
    if (rotation.qubits().size() == 1) {
      sites[rotation.qubit(0)] = sites[rotation.qubit(0)].after(rotation.gate().matrix(angle));
      return;
    }
    int low = Collections.min(rotation.qubits());
    int high = Collections.max(rotation.qubits());
    moveCentre(Math.max(low, Math.min(high, centre)));
    double cos = Math.cos(angle / 2);
    double sin = Math.sin(angle / 2);
    double[] pauli = Gate.valueOf(rotation.gate().axis().orElseThrow().name()).matrix();
    sites[low] =
        sites[low]
            .after(new double[] {cos, 0, 0, 0, 0, 0, cos, 0})
            .plus(
                sites[low].after(pauli).after(new double[] {0, -sin, 0, 0, 0, 0, 0, -sin}),
                false,
                true);
    for (int q = low + 1; q < high; q++) {
      sites[q] = sites[q].plus(sites[q], true, true);
    }
    sites[high] = sites[high].plus(sites[high].after(pauli), true, false);
    centre = low;
    moveCentre(high);
    while (centre > low) {
      moveLeft(ColumnSpace.dominant(SiteTensor.dagger(sites[centre].wide()), maxBond));
    }
  }

  private void moveCentre(int target) {
    for (; centre < target; centre++) {
      ZMatrixRMaj basis = ColumnSpace.spanning(sites[centre].tall());
      sites[centre + 1] =
          SiteTensor.ofWide(
              SiteTensor.times(
                  SiteTensor.times(SiteTensor.dagger(basis), sites[centre].tall()),
                  sites[centre + 1].wide()));
      sites[centre] = SiteTensor.ofTall(basis);
    }
    while (centre > target) {
      moveLeft(ColumnSpace.spanning(SiteTensor.dagger(sites[centre].wide())));
    }
  }

  /** Keeps what lies in {@code basis}, at norm 1. */
  private void moveLeft(ZMatrixRMaj basis) {
    ZMatrixRMaj rest = SiteTensor.times(sites[centre].wide(), basis);
    double weight = ColumnSpace.squaredNorm(rest.data);
    if (basis.numCols == maxBond) {
      kept *= Math.min(1, weight / ColumnSpace.squaredNorm(sites[centre].wide().data));
    }
    CommonOps_ZDRM.scale(1 / Math.sqrt(weight), 0, rest);
    sites[centre] = SiteTensor.ofWide(SiteTensor.dagger(basis));
    centre--;
    sites[centre] = SiteTensor.ofTall(SiteTensor.times(sites[centre].tall(), rest));
  }

  /** The state as it is measured in a basis. */
  MpsReadout in(Basis basis, Runnable checkpoint) {
    moveCentre(0);
    SiteTensor[] rotated = sites.clone();
    basis
        .change()
        .forEach(
            turn ->
                rotated[turn.qubit(0)] =
                    rotated[turn.qubit(0)].after(
                        turn.gate().matrix(turn.angles().get(0).offset())));
    return new MpsReadout(List.of(rotated), checkpoint);
  }
}
