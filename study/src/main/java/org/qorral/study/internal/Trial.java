package org.qorral.study.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.qorral.circuit.Batch;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.coordinator.SolveSettings;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.Model;
import org.qorral.study.internal.table.Row;

/**
 * What a cell's flags mean.
 *
 * @param pool started when first asked for, and closed with its {@link Lab}
 * @param embedded whether the vQPUs share this process's cores
 */
public record Trial(
    Model model,
    SolveSettings settings,
    Optional<NoiseModel> noise,
    Supplier<VqpuPool> pool,
    boolean embedded) {
  public PoolCircuit load(Execution execution) {
    return pool.get().load(model.circuit(), model.encoding().measurements(), execution);
  }

  /** The columns that describe the circuit. */
  public Row circuit() {
    return Row.empty()
        .with("variables", model.problem().variables())
        .with("k", model.encoding().order())
        .with("qubits", model.encoding().qubits())
        .with("layers", model.layers())
        .with("parameters", model.circuit().parameters());
  }

  /** Angles uniform in [0, 2 pi). */
  public Batch randomAngles(int members) {
    int width = model.circuit().parameters();
    return Batch.wrap(
        RandomStreams.of(settings.seed()).doubles((long) members * width, 0, 2 * Math.PI).toArray(),
        members,
        width);
  }
}
