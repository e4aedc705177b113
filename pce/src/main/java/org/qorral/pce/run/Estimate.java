package org.qorral.pce.run;

import com.fasterxml.jackson.databind.JsonNode;
import org.qorral.circuit.Bonds;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Model;
import org.qorral.pce.spec.Settings;
import org.qorral.pce.spec.Split;

/**
 * The time and memory of a solve, from a simple model of one core with AVX2 or better. It is meant
 * to tell seconds from hours, and may be off by a factor of three.
 *
 * @param evaluations of all runs, if nothing ends them early
 * @param bytes with all vQPUs in one process
 */
public record Estimate(double evaluations, double seconds, double bytes) {
  private static final double START_SECONDS = 1.5;
  private static final double SECONDS_PER_BATCH = 3e-4;
  private static final double SECONDS_PER_EVALUATION = 2e-6;
  private static final double SECONDS_PER_VARIABLE = 4e-8;
  private static final double SECONDS_PER_SHOT = 8e-9;

  /** Drawing one outcome's count costs as much as this many single shots. */
  private static final double SHOTS_PER_COUNT = 8;

  private static final double JVM_BYTES = 250 << 20;

  /** One simulation of the circuit: its time, and the complex or real numbers of its state. */
  private record Simulation(double seconds, double numbers) {}

  /** For a plan as a vQPU has compiled it, on vQPUs that have {@code cores} between them. */
  public static Estimate of(RunPlan plan, Compilation compilation, int cores) {
    Model model = plan.model();
    Simulation simulation = simulation(plan, compilation);
    int simulations =
        plan.get(Settings.SPLIT) == Split.BASIS ? 3 : plan.spec().find(Settings.SHARES).orElse(1);
    double outcomes = Math.scalb(1.0, model.encoding().qubits());
    double work =
        SECONDS_PER_EVALUATION
            + simulations * simulation.seconds()
            + SECONDS_PER_VARIABLE * model.problem().variables()
            + 3 * SECONDS_PER_SHOT * Math.min((double) plan.shots(), SHOTS_PER_COUNT * outcomes);
    double perEvaluation = work / cores + SECONDS_PER_BATCH / plan.budget().batch();
    double evaluations =
        plan.get(Settings.RUNS)
            * Math.min(plan.budget().evaluations(), plan.secondsPerRun() / perEvaluation);
    return new Estimate(
        Math.rint(evaluations),
        START_SECONDS + evaluations * perEvaluation,
        JVM_BYTES
            + Double.BYTES * plan.budget().storedVectors() * model.circuit().parameters()
            + 40 * simulation.numbers() * cores);
  }

  /**
   * Each step costs a fixed time, and a time for each number that it touches. Both are measured.
   */
  private static Simulation simulation(RunPlan plan, Compilation compilation) {
    Circuit circuit = plan.model().circuit();
    JsonNode routed = Json.parse(compilation.reportJson().orElse("{}"), "a vQPU's report");
    int qubits = routed.path("qubits_used").asInt(circuit.qubits());
    double amplitudes = Math.scalb(1.0, qubits);
    // The noisy methods and the MPS merge one-qubit gates into the steps on pairs.
    double pairs =
        routed.path("swaps").asDouble()
            + (double)
                circuit.operations().stream().filter(gate -> gate.qubits().size() == 2).count();
    return switch (compilation.method()) {
      case DENSITY ->
          new Simulation(pairs * (5e-6 + 2e-9 * amplitudes * amplitudes), amplitudes * amplitudes);
      case TRAJECTORIES -> {
        double most = plan.get(Settings.TRAJECTORIES);
        double trajectories = plan.shots() == 0 ? most : Math.min(most, (double) plan.shots());
        yield new Simulation(trajectories * pairs * (5e-7 + 5e-9 * amplitudes), amplitudes);
      }
      case MPS ->
          new Simulation(
              pairs * (7e-5 + 8e-8 * Math.pow(bond(plan), 3)), qubits * Math.pow(bond(plan), 2));
      default -> new Simulation(circuit.parameters() * 1.8e-10 * amplitudes, amplitudes);
    };
  }

  private static double bond(RunPlan plan) {
    int most = plan.get(Settings.MAX_BOND);
    return Math.min(
        Bonds.bound(plan.model().circuit()), most == 0 ? CompileOptions.MAX_BOND : most);
  }
}
