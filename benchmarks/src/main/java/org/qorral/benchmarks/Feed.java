package org.qorral.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.concurrent.Polling;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.client.Family;
import org.qorral.client.Registry;
import org.qorral.coordinator.RetryPolicy;
import org.qorral.coordinator.RunResult;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.Model;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.RunSpec;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;

/**
 * The most evaluations a second that one coordinator gets through, over TCP and TLS, with a vQPU
 * that takes no time. Divided by one core's rate, that projects how many vQPUs it can keep busy.
 */
final class Feed {
  private static final int SHOTS = 1000;

  /**
   * The smallest slice of a population that an ideal vQPU is sent. A noisy one takes single
   * members.
   */
  private static final int SLICE = 8;

  private Feed() {}

  public static void main(String[] args) throws IOException {
    Registry registry = Registry.at(Files.createTempDirectory("qorral-feed"));
    Family family = registry.create("feed", List.of(), List.of(), Optional.empty()).orElseThrow();
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            InstantNode.class.getName(),
            registry.home().toString()));
    Process node = new ProcessBuilder(command).inheritIO().start();
    try {
      Polling.until(Duration.ofMinutes(1), () -> !family.members().isEmpty());
      System.out.println(
          "nodes, k, qubits | coordinator, a second | kind of run | one core, a second | vQPUs by rate | by population");
      for (Model model : List.of(denseGraph(60, 3), denseGraph(300, 4))) {
        report(model, coordinatorRate(model, family));
      }
    } finally {
      node.destroy();
      family.delete();
      Files.delete(registry.home().resolve("families"));
      Files.delete(registry.home());
    }
  }

  /** As dense as QOPTLib's graphs, since the loss is much of the coordinator's work. */
  private static Model denseGraph(int nodes, int k) {
    Random random = new Random(1);
    List<MaxCut.Edge> edges = new ArrayList<>();
    for (int u = 0; u < nodes; u++) {
      for (int v = 0; v < u; v++) {
        if (random.nextDouble() < 0.64) {
          edges.add(new MaxCut.Edge(u, v, 1));
        }
      }
    }
    return Model.of(MaxCut.of(nodes, edges), k);
  }

  private static double coordinatorRate(Model model, Family family) {
    RunSpec spec =
        RunSpec.builder()
            .seed(1)
            .steps(Integer.MAX_VALUE)
            .shots(SHOTS)
            .timeLimit(Duration.ofSeconds(10))
            .build()
            .with(RunPlan.specOf(model));
    double best = 0;
    try (VqpuPool pool = VqpuPool.of(family, RetryPolicy.DEFAULT)) {
      for (int spell = 0; spell < 3; spell++) {
        RunResult run = Solver.of(model.problem(), spec).solve(pool).best();
        best = Math.max(best, (double) run.evaluations() / run.seconds());
      }
    }
    return best;
  }

  private static void report(Model model, double feed) {
    Simulator ideal = Simulator.stateVector();
    Map<String, Program> kinds = new LinkedHashMap<>();
    kinds.put("exact", ideal.compile(model.circuit()));
    kinds.put("shots", ideal.compile(model.circuit()));
    kinds.put(
        "noisy", ideal.withNoise(NoiseModel.of(Device.sherbrooke())).compile(model.circuit()));
    kinds.forEach(
        (kind, program) -> {
          double core =
              Workloads.bareRate(
                  program,
                  Workloads.randomBatch(model.circuit(), SLICE),
                  model.encoding().measurements(),
                  Sampling.of(kind.equals("exact") ? 0 : SHOTS, 1),
                  1);
          System.out.printf(
              Locale.ROOT,
              "%d, %d, %d | %.0f | %s | %.0f | %.1f | %d%n",
              model.problem().size(),
              model.encoding().order(),
              model.encoding().qubits(),
              feed,
              kind,
              core,
              feed / core,
              3 * model.circuit().parameters() / (kind.equals("noisy") ? 1 : SLICE));
        });
  }
}
