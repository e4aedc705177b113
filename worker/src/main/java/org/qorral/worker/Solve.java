package org.qorral.worker;

import java.nio.file.Path;
import java.util.Optional;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.InvalidInputException;
import org.qorral.client.Registry;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.coordinator.RunFolder;
import org.qorral.coordinator.SolveResult;
import org.qorral.coordinator.Solver;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

/**
 * A whole solve from a spec, as {@code qorral solve} does it: the vQPUs, the plan and the run
 * folder. The static {@code run} methods do it in one call.
 */
public final class Solve implements AutoCloseable {
  private final Cluster cluster;
  private final RunPlan plan;
  private final Solver solver;

  private Solve(Problem problem, RunSpec spec, Optional<RunFolder> folder, Registry registry) {
    cluster = Cluster.of(spec, registry);
    try {
      plan =
          RunPlan.resolve(
              folder.map(saved -> saved.asBegun(spec)).orElse(spec), problem, cluster.hardware());
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
    plan.unused().warn();
    solver = Solver.of(plan);
    folder.ifPresent(solver::savingTo);
  }

  /** Reads the instance in a file, and solves it. */
  public static SolveResult run(Path file, RunSpec spec) {
    try (Solve solve =
        open(
            Inputs.problem(spec.with(Settings.FILE, file.toString())), spec, Registry.standard())) {
      return solve.run();
    }
  }

  /** Solves a problem that has no file, and so no run folder. */
  public static SolveResult run(Problem problem, RunSpec spec) {
    if (spec.has(Settings.OUT) || spec.get(Settings.RESUME)) {
      throw new InvalidInputException("`out` and `resume` need the instance's file; pass its path");
    }
    try (Solve solve = new Solve(problem, spec, Optional.empty(), Registry.standard())) {
      return solve.run();
    }
  }

  /** Makes the plan, and warns of settings that have no effect. Nothing runs or is written yet. */
  public static Solve open(ProblemFile input, RunSpec spec, Registry registry) {
    return new Solve(input.problem(), spec, RunFolder.of(spec, input), registry);
  }

  public RunPlan plan() {
    return plan;
  }

  /**
   * What a vQPU makes of the circuit, such as the method that it chooses. Its warnings are logged.
   */
  public Compilation compile() {
    PoolCircuit circuit = cluster.pool().load(plan);
    circuit.announce();
    return circuit.compilation();
  }

  /** The cores of all its vQPUs. */
  public int cores() {
    return cluster.cores();
  }

  /** For following the solve, or stopping it. */
  public Solver solver() {
    return solver;
  }

  public SolveResult run() {
    return solver.solve(cluster.pool());
  }

  @Override
  public void close() {
    cluster.close();
  }
}
