package org.qorral.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.qorral.client.Registry;
import org.qorral.coordinator.RunResult;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.optimize.de.DifferentialEvolutionType;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import org.qorral.worker.Cluster;

/**
 * How many one-core vQPUs one coordinator core can feed in one run: its rate against stand-ins that
 * answer at once, over the rate of a real one-core vQPU. Run it on the first core alone.
 */
final class Feed {
  private static final int STAND_INS = 20;
  private static final int SPELLS = 3;
  private static final Duration SPELL = Duration.ofSeconds(5);
  private static final Duration WARM_UP = Duration.ofSeconds(40);

  /** Evaluations a second on the clock, and for each second of this process's processor time. */
  record Rate(double perSecond, double perCpuSecond) {}

  private Feed() {}

  /** Takes the path of a graph, QOPTLib's MaxCut_300 for the figures, and a number of stand-ins. */
  public static void main(String[] args) throws IOException {
    Problem problem = ProblemFiles.read(Path.of(args[0]), ReadOptions.defaults()).problem();
    int count = args.length > 1 ? Integer.parseInt(args[1]) : STAND_INS;
    System.out.println(
        "kind | one real vQPU, a second | coordinator with "
            + count
            + " stand-ins, a second | vQPUs fed | by its CPU time alone");
    RunSpec exact = RunSpec.builder().seed(1).k(4).build();
    try (StandIns standIns = new StandIns(count, new StandIn.Pace(1e-3, false, 0));
        VqpuPool pool = standIns.pool()) {
      // A long run has gRPC compiled, which takes a JVM that shares its one core this long.
      Solver.of(problem, endless(exact, WARM_UP)).solve(pool);
      for (RunSpec spec : List.of(exact, exact.with(Settings.SHOTS, 1000L))) {
        double real = realRate(problem, spec);
        standIns.setPace(new StandIn.Pace(1 / real, false, 0));
        Rate fed = rate(problem, spec, pool);
        System.out.printf(
            Locale.ROOT,
            "%s | %.0f | %.0f | %.1f | %.1f%n",
            spec.has(Settings.SHOTS) ? "1000 shots" : "exact",
            real,
            fed.perSecond(),
            fed.perSecond() / real,
            fed.perCpuSecond() / real);
      }
    }
  }

  /** Of one vQPU with one thread in this process, with its worker and all its caches. */
  static double realRate(Problem problem, RunSpec spec) {
    try (Cluster one =
        Cluster.of(spec.with(Settings.VQPUS, 1).with(Settings.THREADS, 1), Registry.standard())) {
      return rate(problem, spec, one.pool()).perSecond();
    }
  }

  /** The best of some spells of differential evolution, each without its first second. */
  static Rate rate(Problem problem, RunSpec spec, VqpuPool pool) {
    Rate best = new Rate(0, 0);
    for (int spell = 0; spell < SPELLS; spell++) {
      double[] start = new double[3];
      RunResult run =
          Solver.of(problem, endless(spec, SPELL))
              .onProgress(
                  at -> {
                    if (at.seconds() >= 1 && start[0] == 0) {
                      start[0] = at.seconds();
                      start[1] = (double) at.evaluations();
                      start[2] = StandIns.ownCpuSeconds();
                    }
                  })
              .solve(pool)
              .best();
      double evaluations = (double) run.evaluations() - start[1];
      Rate rate =
          new Rate(
              evaluations / (run.seconds() - start[0]),
              evaluations / (StandIns.ownCpuSeconds() - start[2]));
      best = rate.perSecond() > best.perSecond() ? rate : best;
    }
    return best;
  }

  private static RunSpec endless(RunSpec spec, Duration limit) {
    return spec.with(Settings.STEPS, Integer.MAX_VALUE)
        .with(DifferentialEvolutionType.TOL, 0.0)
        .with(Settings.TIME_LIMIT, (double) limit.toSeconds());
  }
}
