package org.qorral.coordinator;

import org.qorral.pce.Evaluation;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;
import org.qorral.pce.run.RunRecord;

/** The end of one run. */
public final class RunResult {
  private final RunRecord record;
  private final Outcome outcome;

  RunResult(Problem problem, RunRecord record) {
    this.record = record;
    outcome = record.outcome(problem);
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

  /** What those correlators decode to. Refined and control are the best of {@link #starts()}. */
  public Outcome outcome() {
    return outcome;
  }

  /** How many points were repaired and improved, both from the circuit and at random. */
  public int starts() {
    return record.others().starts() + 1;
  }

  public long evaluations() {
    return record.evaluations();
  }

  public double seconds() {
    return record.seconds();
  }

  /**
   * Why the run ended: {@code converged}, {@code generations}, {@code steps}, {@code target},
   * {@code evaluations} or {@code time-limit}.
   */
  public String stopReason() {
    return record.stopReason();
  }
}
