package org.qorral.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.qorral.circuit.Sampling;
import org.qorral.pce.Model;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.optimize.BestPreset;
import org.qorral.pce.optimize.adam.AdamType;
import org.qorral.simulator.Simulator;

/**
 * What a step of {@code solve --preset best} costs for each restart, in evaluations of the bare
 * kernel on the same cores. The step's time is the difference between a long and a short solve,
 * which leaves out the start, the compiling and the final local search.
 */
final class AdamStep {
  /** The short solve has a step for as many bare evaluations of each restart as take this long. */
  private static final double SHORT_SECONDS = 1;

  private static final int TIMES_AS_LONG = 4;

  private AdamStep() {}

  /** Takes the path of a graph, and the number of cores. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Problem problem = ProblemFiles.read(Path.of(args[0]), ReadOptions.defaults()).problem();
    BestPreset preset = new BestPreset(problem, 0, false, Optional.empty());
    Model model = preset.model();
    int restarts = preset.search(model).get(AdamType.RESTARTS);
    System.out.printf(
        Locale.ROOT,
        "%d qubits, %d parameters, %d restarts, %s%n",
        model.encoding().qubits(),
        model.circuit().parameters(),
        restarts,
        Simulator.stateVector().kernel());
    int cores = Integer.parseInt(args[1]);
    double bare =
        Workloads.bareRate(
            Simulator.stateVector().compile(model.circuit()),
            Workloads.randomBatch(model.circuit(), 4 * restarts),
            model.encoding().measurements(),
            Sampling.EXACT,
            cores);
    int steps = (int) Math.ceil(SHORT_SECONDS * bare / restarts);
    double seconds =
        (seconds(args[0], cores, TIMES_AS_LONG * steps) - seconds(args[0], cores, steps))
            / ((TIMES_AS_LONG - 1) * steps * restarts);
    System.out.printf(
        Locale.ROOT,
        "on %d of the cores a step takes %.0f us a restart, or %.1f bare evaluations of %.1f us%n",
        cores,
        1e6 * seconds,
        seconds * bare,
        1e6 / bare);
  }

  private static double seconds(String graph, int cores, int steps)
      throws IOException, InterruptedException {
    JsonNode result =
        Launcher.run(
                List.of("taskset", "-c", "0-" + (cores - 1)),
                "solve",
                graph,
                "--preset=best",
                "--rounds=1",
                "--steps=" + steps,
                "--seed=1")
            .json();
    return result.get("seconds").asDouble();
  }
}
