package org.qorral.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.spec.Placement;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

/**
 * What it costs one coordinator to keep many workers busy with whole runs. The workers are
 * stand-ins that sleep for the time of a run. Run it on the first core alone.
 */
final class Campaign {
  private static final int WORKERS = 1000;
  private static final int RUNS_PER_WORKER = 8;
  private static final double SECONDS_PER_RUN = 10;

  private Campaign() {}

  /** Takes the number of workers. */
  public static void main(String[] args) throws IOException {
    int workers = args.length > 0 ? Integer.parseInt(args[0]) : WORKERS;
    int runs = workers * RUNS_PER_WORKER;
    Problem problem =
        ProblemFiles.read(Path.of(Launcher.example("graph100.mc")), ReadOptions.defaults())
            .problem();
    RunSpec spec =
        RunSpec.builder().seed(1).runs(runs).set(Settings.PLACEMENT, Placement.NODES).build();
    try (StandIns standIns = new StandIns(workers, new StandIn.Pace(0, true, SECONDS_PER_RUN))) {
      long connecting = System.nanoTime();
      try (VqpuPool pool = standIns.pool()) {
        long start = System.nanoTime();
        double cpuBefore = StandIns.ownCpuSeconds();
        int done = Solver.of(problem, spec).solve(pool).runs().size();
        double seconds = 1e-9 * (double) (System.nanoTime() - start);
        System.out.printf(
            Locale.ROOT,
            "%d workers connected in %.1f s. %d runs of %.0f s took %.1f s: %.1f%% of the workers' time was used, and the coordinator took %.2f of a core.%n",
            pool.founders().size(),
            1e-9 * (double) (start - connecting),
            done,
            SECONDS_PER_RUN,
            seconds,
            100 * done * SECONDS_PER_RUN / (workers * seconds),
            (StandIns.ownCpuSeconds() - cpuBefore) / seconds);
      }
    }
  }
}
