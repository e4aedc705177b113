package org.qorral.pce.optimize;

import java.time.Duration;
import java.util.Optional;
import org.qorral.pce.Annealing;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Model;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.optimize.adam.AdamType;
import org.qorral.pce.spec.Preset;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

/**
 * The choices of {@link Preset#BEST}. They follow from the instance, the kind of measurement and
 * the time limit by a fixed model of two cores, so they are the same on any pool and after a
 * resume.
 */
public final class BestPreset {
  /** What is planned for when there is no time limit. */
  private static final double DEFAULT_SECONDS = 20;

  private static final double SECONDS_PER_AMPLITUDE_AND_GATE = 6e-11;
  private static final double SECONDS_PER_COEFFICIENT_AND_GATE = 3e-10;
  private static final double SECONDS_PER_VARIABLE = 2e-7;
  private static final double SECONDS_PER_STEP = 6e-4;
  private static final int FEWEST_STEPS = 600;
  private static final int FEWEST_SHIFT_STEPS = 150;
  private static final int MOST_QUBITS_WITH_SPARES = 9;

  private final Problem problem;
  private final Annealing annealing;
  private final long shots;
  private final boolean noisy;
  private final Optional<Duration> timeLimit;

  /**
   * Plans for a problem.
   *
   * @param shots 0 for exact values
   * @param timeLimit of one run
   */
  public BestPreset(Problem problem, long shots, boolean noisy, Optional<Duration> timeLimit) {
    this.problem = ProblemTypes.smooth(problem);
    this.shots = shots;
    this.noisy = noisy;
    this.timeLimit = timeLimit;
    annealing = Annealing.of(this.problem);
  }

  /** The same problem with a smooth loss and a stronger local search, where it has them. */
  public Problem problem() {
    return problem;
  }

  private boolean hasAdjoint() {
    return shots == 0 && !noisy;
  }

  private double seconds() {
    return timeLimit.map(limit -> 1e-3 * (double) limit.toMillis()).orElse(DEFAULT_SECONDS);
  }

  /** Small exact runs get extra qubits, since a larger state can set each sign independently. */
  public int qubits(int order) {
    int qubits = Encoding.leastQubits(problem.variables(), order);
    while (hasAdjoint()
        && qubits < MOST_QUBITS_WITH_SPARES
        && 1 << qubits < 1.5 * problem.variables()) {
      qubits++;
    }
    return qubits;
  }

  /** A line needs no SWAPs on a device. */
  public Ansatz ansatz() {
    return noisy ? Ansatz.LINE : Ansatz.RING;
  }

  /** Enough for several parameters a variable, or as many as the time and the noise allow. */
  public int layers(Encoding encoding) {
    int qubits = encoding.qubits();
    double parameters =
        problem.variables() * (hasAdjoint() ? annealing.parametersPerVariable() : noisy ? 1.2 : 2);
    if (hasAdjoint()) {
      parameters =
          Math.min(
              parameters,
              seconds()
                  / (FEWEST_STEPS * 16 * 5 * Math.scalb(SECONDS_PER_AMPLITUDE_AND_GATE, qubits)));
    }
    return (int) Math.max((noisy ? 2 : 4) * qubits, Math.ceil(parameters / (0.75 * qubits)));
  }

  /**
   * Alpha is the final one. A typical correlator is 2^(-n/2), and shots resolve none below
   * 1/sqrt(shots).
   */
  public LossSettings lossSettings(Encoding encoding) {
    LossSettings own = problem.defaultLossSettings(encoding.order(), encoding.qubits());
    double alpha = annealing.finalAlpha() * Math.pow(2, encoding.qubits() / 2.0);
    return new LossSettings(
        shots == 0 ? alpha : Math.min(alpha, 0.5 * Math.sqrt((double) shots)),
        own.beta(),
        own.penalties());
  }

  /** The model with all these choices, at the default k. */
  public Model model() {
    int order = Encoding.defaultOrder(problem.variables());
    Encoding encoding = Encoding.of(problem.variables(), order, qubits(order));
    return new Model(problem, encoding, ansatz(), layers(encoding), lossSettings(encoding));
  }

  /** The optimiser and its settings. */
  public RunSpec search(Model model) {
    int parameters = model.circuit().parameters();
    int qubits = model.encoding().qubits();
    double evaluation =
        SECONDS_PER_VARIABLE * problem.variables()
            + parameters
                * (noisy
                    ? Math.scalb(SECONDS_PER_COEFFICIENT_AND_GATE, 2 * Math.min(qubits, 12))
                    : Math.scalb(SECONDS_PER_AMPLITUDE_AND_GATE, qubits));
    double rate = annealing.rate() / Math.sqrt(parameters);
    if (hasAdjoint()) {
      int restarts = 5 * 64 * evaluation < 4 * SECONDS_PER_STEP ? 48 : 16;
      return fitted(
          "adam",
          restarts,
          rate,
          5 * restarts * evaluation,
          Math.min(annealing.steps(), 200 + 20 * problem.variables()));
    }
    // The basis split simulates every circuit three times.
    double shift = 3 * (2 * parameters + 1) * evaluation;
    return seconds() >= FEWEST_SHIFT_STEPS * shift
        ? fitted("adam", 1, 2 * rate, shift, annealing.steps() / 3)
        : fitted("spsa", 1, rate / 3, 3 * 2 * evaluation, 100 * parameters);
  }

  /** With as many steps and rounds as the time affords. */
  private RunSpec fitted(
      String optimizer, int restarts, double rate, double secondsPerStep, int wantedSteps) {
    double affordable = seconds() / (secondsPerStep + SECONDS_PER_STEP);
    // Under a time limit a round follows the clock, so it may ask for more steps than will fit.
    boolean timed = timeLimit.isPresent();
    return RunSpec.builder()
        .optimizer(optimizer)
        .steps(
            timed
                ? wantedSteps
                : (int) Math.max(FEWEST_SHIFT_STEPS, Math.min(wantedSteps, affordable)))
        .set(AdamType.RESTARTS, restarts)
        .set(
            AdamType.ROUNDS,
            timed ? Integer.MAX_VALUE : (int) Math.max(1, Math.min(3, affordable / wantedSteps)))
        .set(AdamType.RATE, rate)
        .build();
  }

  /**
   * As {@link #search}.
   *
   * @deprecated Put {@link Preset#BEST} in a {@link RunSpec}.
   */
  @Deprecated
  public Descent optimizer(Model model) {
    RunSpec search = search(model);
    return (search.get(Settings.OPTIMIZER).equals("spsa") ? Descent.spsa() : Descent.adam())
        .withSteps(search.get(Settings.STEPS))
        .withRestarts(search.get(AdamType.RESTARTS))
        .withRounds(search.get(AdamType.ROUNDS))
        .withRate(search.get(AdamType.RATE));
  }

  /**
   * A rising alpha, and the best solution met on the way.
   *
   * @deprecated Put {@link Preset#BEST} in a {@link RunSpec}.
   */
  @Deprecated
  public Guidance guidance() {
    return Guidance.none().withSchedule(Guidance.AlphaSchedule.RISING).withKeepBest(true);
  }
}
