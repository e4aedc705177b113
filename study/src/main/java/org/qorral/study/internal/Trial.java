package org.qorral.study.internal;

import java.util.Optional;
import org.qorral.circuit.Batch;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.Model;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Settings;
import org.qorral.study.internal.table.Row;
import org.qorral.worker.Cluster;

/**
 * A cell that is ready to run.
 *
 * @param cluster closed with its {@link Lab}
 */
public record Trial(RunPlan plan, Optional<NoiseModel> noise, Cluster cluster) {
  public Model model() {
    return plan.model();
  }

  public VqpuPool pool() {
    return cluster.pool();
  }

  public PoolCircuit load() {
    return pool().load(plan);
  }

  /** The columns that describe the circuit. */
  public Row circuit() {
    Model model = model();
    return Row.empty()
        .with("variables", model.problem().variables())
        .with("k", model.encoding().order())
        .with("qubits", model.encoding().qubits())
        .with("layers", model.layers())
        .with("parameters", model.circuit().parameters());
  }

  /** Angles uniform in [0, 2 pi). */
  public Batch randomAngles(int members) {
    int width = model().circuit().parameters();
    return Batch.wrap(
        RandomStreams.of(plan.get(Settings.SEED))
            .doubles((long) members * width, 0, 2 * Math.PI)
            .toArray(),
        members,
        width);
  }
}
