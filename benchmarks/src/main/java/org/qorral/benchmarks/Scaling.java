package org.qorral.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.qorral.client.Registry;
import org.qorral.coordinator.RetryPolicy;
import org.qorral.coordinator.RunResult;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.Model;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.RunSpec;
import org.qorral.slurm.Drop;

/**
 * A noisy solve on one and on two vQPU processes of one core each, in turns. The coordinator is
 * this JVM, warmed up first: on two cores, a fresh one's compiler would take its time from the
 * vQPUs.
 */
final class Scaling {
  private static final int ROUNDS = 3;

  private Scaling() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    String one = "scaling-1-" + ProcessHandle.current().pid();
    String two = "scaling-2-" + ProcessHandle.current().pid();
    // 9 qubits, by the density method.
    Model model =
        Model.of(
            ProblemFiles.read(Path.of(Launcher.example("graph100.mc")), ReadOptions.defaults())
                .problem(),
            2);
    try (VqpuPool single = raise(one, 1);
        VqpuPool pair = raise(two, 2)) {
      rate(model, single);
      rate(model, pair);
      for (int round = 0; round < ROUNDS; round++) {
        double slower = rate(model, single);
        double faster = rate(model, pair);
        System.out.printf(
            Locale.ROOT,
            "one vQPU %.1f evaluations a second, two %.1f: %.2f times%n",
            slower,
            faster,
            faster / slower);
      }
    } finally {
      Stream.of(one, two)
          .flatMap(name -> Registry.standard().find(name).stream())
          .forEach(Drop::run);
    }
  }

  private static VqpuPool raise(String family, int vqpus) throws IOException, InterruptedException {
    Launcher.run(
        "raise",
        "--local",
        "-n",
        String.valueOf(vqpus),
        "--cores",
        "1",
        "--device",
        "sherbrooke",
        "--family",
        family);
    return VqpuPool.of(Registry.standard().get(family), RetryPolicy.DEFAULT);
  }

  private static double rate(Model model, VqpuPool pool) {
    RunSpec spec =
        RunSpec.builder().seed(1).steps(5).shots(1000).build().with(RunPlan.specOf(model));
    RunResult run = Solver.of(model.problem(), spec).solve(pool).best();
    return (double) run.evaluations() / run.seconds();
  }
}
