package org.qorral.coordinator;

import org.qorral.pce.Evaluation;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;

/** The end of one run. */
public final class RunResult {
  private final RunRecord record;
  private final Outcome outcome;

  RunResult(Problem problem, RunRecord record) {
    this.record = record;
    outcome = Outcome.decode(problem, record.evaluation().correlators(), record.seed());
  }

  public long seed() {
    return record.seed();
  }

  /** The best angles found. */
  public double[] parameters() {
    return record.parameters().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /**
   * Their correlators and loss, measured afresh, because the lowest of many noisy losses is biased.
   */
  public Evaluation evaluation() {
    return record.evaluation();
  }

  /** What those correlators decode to. */
  public Outcome outcome() {
    return outcome;
  }

  public long evaluations() {
    return record.evaluations();
  }

  public double seconds() {
    return record.seconds();
  }

  /** Why the run ended: {@code converged}, {@code generations} or {@code time-limit}. */
  public String stopReason() {
    return record.stopReason();
  }
}
