package org.qorral.study.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.client.Registry;
import org.qorral.pce.Problem;
import org.qorral.pce.run.Hardware;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Placement;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.worker.Cluster;

/**
 * Resolves cells, and has the vQPUs that they ask for. Cells that ask alike share them.
 * Thread-safe.
 */
public final class Lab implements AutoCloseable {
  private final Registry registry;
  private final Study.Work work;
  private volatile int runs = 1;
  private final Map<RunSpec, Cluster> clusters = new HashMap<>();
  private final Map<RunSpec, Optional<NoiseModel>> noises = new HashMap<>();

  public Lab(Registry registry, Study.Work work) {
    this.registry = registry;
    this.work = work;
  }

  /** Refuses settings that do not suit the instance, as bad input. */
  public Trial prepare(Cell cell) {
    RunSpec spec = cell.spec();
    Optional<NoiseModel> noise = noise(spec);
    Cluster cluster =
        spec.has(Settings.FAMILY) ? family(spec, noise) : cluster(spec.only(Settings.vqpus()));
    Problem problem = cell.instance().file().problem();
    Hardware hardware = cluster.hardware();
    if (!work.optimises()) {
      return new Trial(RunPlan.resolveCircuit(spec, problem, hardware), noise, cluster);
    }
    RunPlan plan = RunPlan.resolve(spec, problem, hardware);
    return new Trial(
        work == Study.Work.SOLVE
            ? plan.withPlacement(Placement.of(spec, runs, hardware.vqpus()))
            : plan,
        noise,
        cluster);
  }

  /** From now on, cells are placed as one solve with this many runs would be. */
  public void expect(int cells) {
    runs = cells;
  }

  /**
   * The cell with the circuit, loss and optimiser that {@code reference} gets at the cell's k. A
   * preset suits these to the kind of measurement, and a study of the measurement must hold them
   * still.
   */
  public Cell like(Cell reference, Cell cell) {
    try {
      RunSpec order = cell.spec().only(List.of(Settings.K));
      RunSpec wanted = prepare(reference.with(reference.spec().with(order))).plan().spec();
      Cell aligned = cell;
      for (List<Setting<?>> part : List.of(Settings.MODEL, Settings.search())) {
        if (!prepare(aligned).plan().spec().only(part).equals(wanted.only(part))) {
          aligned =
              aligned.with(aligned.spec().with(wanted.only(part).without(Settings.WARM_SOLUTION)));
        }
      }
      return aligned;
    } catch (InvalidInputException e) {
      return cell; // The cell that is at fault reports this when it is resolved in its turn.
    }
  }

  private synchronized Optional<NoiseModel> noise(RunSpec spec) {
    return noises.computeIfAbsent(spec.only(Settings.NOISE), Inputs::noise);
  }

  private synchronized Cluster cluster(RunSpec spec) {
    return clusters.computeIfAbsent(spec, key -> Cluster.unchecked(key, registry));
  }

  /**
   * A family's noise is fixed, so a study may name several. Each cell takes the one that suits it.
   */
  private Cluster family(RunSpec spec, Optional<NoiseModel> noise) {
    String names = spec.get(Settings.FAMILY);
    for (String name : Settings.FAMILY.list("", "").parse(names)) {
      RunSpec own =
          spec.only(Settings.vqpus()).without(Settings.NOISE).with(Settings.FAMILY, name.strip());
      if (cluster(own.without(Settings.VQPUS)).hardware().simulates(noise)) {
        return cluster(own);
      }
    }
    throw new InvalidInputException(
        "no family of "
            + names
            + " simulates "
            + noise.map(NoiseModel::toJson).orElse("an ideal device")
            + "; give the study the families' `device` settings, or raise such a family and add it to `family`");
  }

  @Override
  public synchronized void close() {
    clusters.values().forEach(Cluster::close);
  }
}
