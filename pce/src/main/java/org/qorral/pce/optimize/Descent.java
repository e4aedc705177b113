package org.qorral.pce.optimize;

import java.util.Map;
import java.util.TreeMap;
import org.qorral.pce.optimize.adam.AdamType;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

/**
 * Adam or SPSA, from several random starts side by side. Adam takes adjoint gradients where the
 * vQPUs have them, and else the parameter shift, at two evaluations a parameter.
 *
 * @deprecated Put the settings of {@link AdamType} in a {@link RunSpec}.
 */
@Deprecated
public final class Descent implements Optimizer {

  private final boolean spsa;
  private final int steps;
  private final int restarts;
  private final int rounds;
  private final double rate;

  private Descent(boolean spsa, int steps, int restarts, int rounds, double rate) {
    // The type refuses what is out of range.
    new AdamType()
        .resolve(
            RunSpec.empty()
                .with(Settings.STEPS, steps)
                .with(AdamType.RESTARTS, restarts)
                .with(AdamType.ROUNDS, rounds)
                .with(AdamType.RATE, rate),
            0);
    this.spsa = spsa;
    this.steps = steps;
    this.restarts = restarts;
    this.rounds = rounds;
    this.rate = rate;
  }

  public static Descent adam() {
    return new Descent(false, 1000, 8, 1, 0.05);
  }

  /** Two evaluations a step, whatever the number of parameters. */
  public static Descent spsa() {
    return new Descent(true, 10_000, 8, 1, 0.05);
  }

  /** Per round. */
  public Descent withSteps(int steps) {
    return new Descent(spsa, steps, restarts, rounds, rate);
  }

  /** The starts that run side by side, in one batch. */
  public Descent withRestarts(int restarts) {
    return new Descent(spsa, steps, restarts, rounds, rate);
  }

  /** How often it begins again from fresh starts. */
  public Descent withRounds(int rounds) {
    return new Descent(spsa, steps, restarts, rounds, rate);
  }

  /** The size of the first steps in radians. It falls over each round. */
  public Descent withRate(double rate) {
    return new Descent(spsa, steps, restarts, rounds, rate);
  }

  public boolean isSpsa() {
    return spsa;
  }

  public int steps() {
    return steps;
  }

  public int restarts() {
    return restarts;
  }

  public int rounds() {
    return rounds;
  }

  public double rate() {
    return rate;
  }

  @Override
  public Map<String, Object> settings() {
    return new TreeMap<>(
        Map.of(
            "optimizer",
            spsa ? "spsa" : "adam",
            "steps",
            steps,
            "restarts",
            restarts,
            "rounds",
            rounds,
            "rate",
            rate));
  }
}
