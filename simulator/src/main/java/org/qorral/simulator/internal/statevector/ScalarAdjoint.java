package org.qorral.simulator.internal.statevector;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Operation;
import org.qorral.simulator.internal.kernels.ScalarState;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.kernels.Walsh;
import org.qorral.simulator.internal.method.RequestChecks;

/** The plain twin of {@link Adjoint}: one member, and one rotation at a time. */
final class ScalarAdjoint {
  private static final double[] NO_PARAMETERS = new double[0];

  private ScalarAdjoint() {}

  static double[] gradients(
      Circuit circuit,
      Batch batch,
      List<Measurement> measurements,
      Batch weights,
      ThreadTeam workers) {
    double bytes = Math.scalb(7.0 * Double.BYTES, circuit.qubits());
    double[] result =
        RequestChecks.gradientsFor(circuit, batch, measurements, weights, bytes, workers);
    List<Operation> rotations = circuit.rotations();
    workers.prepareFor(List.of(ScalarAdjoint.class, circuit.qubits()));
    workers.forEach(
        batch.size(),
        bytes,
        (member, scratch) -> {
          Function<Scratch.Use, ScalarState> fresh =
              use -> new ScalarState(circuit.qubits(), scratch.get(use, 2 << circuit.qubits()));
          double[] parameters = batch.member(member);
          ScalarState state = fresh.apply(Scratch.Use.STATE);
          ScalarState adjoint = fresh.apply(Scratch.Use.ADJOINT);
          ScalarState term = fresh.apply(Scratch.Use.ROTATED);
          rotations.forEach(rotation -> state.apply(rotation, parameters, 0));
          adjoint.clear();
          int at = weights.start(member);
          for (Measurement measurement : measurements) {
            double[] diagonal = scratch.get(Scratch.Use.OUTCOMES, 1 << circuit.qubits());
            Arrays.fill(diagonal, 0);
            for (int i = 0; i < measurement.size(); i++) {
              diagonal[Scratch.ORIGIN + (int) measurement.mask(i)] += weights.array()[at++];
            }
            Walsh.transform(diagonal, 1 << circuit.qubits());
            term.copyFrom(state);
            measurement.basis().change().forEach(change -> term.apply(change, NO_PARAMETERS, 0));
            term.weigh(diagonal);
            measurement
                .basis()
                .change()
                .forEach(change -> term.apply(RequestChecks.inverse(change), NO_PARAMETERS, 0));
            adjoint.add(term);
          }
          for (int i = rotations.size() - 1; i >= 0; i--) {
            Operation rotation = rotations.get(i);
            Angle angle = rotation.angles().get(0);
            if (!angle.isConstant()) {
              // A half turn is -iP.
              term.copyFrom(state);
              term.apply(
                  new Operation(
                      rotation.gate(), rotation.qubits(), List.of(Angle.constant(Math.PI))),
                  NO_PARAMETERS,
                  0);
              result[member * batch.width() + angle.parameter()] +=
                  angle.scale() * adjoint.overlap(term);
            }
            state.apply(RequestChecks.inverse(rotation), parameters, 0);
            adjoint.apply(RequestChecks.inverse(rotation), parameters, 0);
          }
        });
    return result;
  }
}
