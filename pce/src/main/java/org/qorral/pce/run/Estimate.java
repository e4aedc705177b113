package org.qorral.pce.run;

import org.qorral.circuit.Bonds;
import org.qorral.circuit.CompileOptions;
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
  private static final double SECONDS_PER_AMPLITUDE_AND_GATE = 1.5e-10;
  private static final double SECONDS_PER_COEFFICIENT_AND_GATE = 6e-10;
  private static final double SECONDS_PER_VARIABLE = 4e-8;
  private static final double SECONDS_PER_SHOT = 8e-9;

  /** A step of a trajectory is a general matrix, where an ideal one is a rotation. */
  private static final double TRAJECTORY_COST = 8;

  /** Drawing one outcome's count costs as much as this many single shots. */
  private static final double SHOTS_PER_COUNT = 8;

  private static final double JVM_BYTES = 250 << 20;

  /** For a plan whose method is decided, on vQPUs that have {@code cores} between them. */
  public static Estimate of(RunPlan plan, int cores) {
    Model model = plan.model();
    int gates = model.circuit().parameters();
    double amplitudes = Math.scalb(1.0, model.encoding().qubits());
    double numbers =
        switch (plan.get(Settings.METHOD)) {
          case DENSITY -> amplitudes * amplitudes;
          case MPS -> model.encoding().qubits() * Math.pow(bond(plan), 2);
          default -> amplitudes;
        };
    double perGate =
        switch (plan.get(Settings.METHOD)) {
          case DENSITY -> SECONDS_PER_COEFFICIENT_AND_GATE * numbers;
          case TRAJECTORIES ->
              TRAJECTORY_COST
                  * SECONDS_PER_AMPLITUDE_AND_GATE
                  * numbers
                  * plan.get(Settings.TRAJECTORIES);
          case MPS -> 100 * SECONDS_PER_AMPLITUDE_AND_GATE * Math.pow(bond(plan), 3) + 1e-6;
          default -> SECONDS_PER_AMPLITUDE_AND_GATE * numbers;
        };
    int simulations =
        plan.get(Settings.SPLIT) == Split.BASIS ? 3 : plan.spec().find(Settings.SHARES).orElse(1);
    double perEvaluation =
        simulations * gates * perGate
            + SECONDS_PER_VARIABLE * model.problem().variables()
            + 3 * SECONDS_PER_SHOT * Math.min((double) plan.shots(), SHOTS_PER_COUNT * amplitudes);
    perEvaluation = perEvaluation / cores + SECONDS_PER_BATCH / plan.budget().batch();
    double evaluations =
        plan.get(Settings.RUNS)
            * Math.min(plan.budget().evaluations(), plan.secondsPerRun() / perEvaluation);
    return new Estimate(
        Math.rint(evaluations),
        START_SECONDS + evaluations * perEvaluation,
        JVM_BYTES + Double.BYTES * plan.budget().storedVectors() * gates + 40 * numbers * cores);
  }

  private static double bond(RunPlan plan) {
    int most = plan.get(Settings.MAX_BOND);
    return Math.min(
        Bonds.bound(plan.model().circuit()), most == 0 ? CompileOptions.MAX_BOND : most);
  }
}
