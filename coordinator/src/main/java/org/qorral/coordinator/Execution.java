package org.qorral.coordinator;

import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.Sampling;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Settings;

/** How circuits are measured on a pool. Immutable. */
public final class Execution {
  private static final int MAX_SHARES = 4096;

  private final long shots;
  private final Split split;
  private final int shares;
  private final CompileOptions options;

  private Execution(long shots, Split split, int shares, CompileOptions options) {
    this.options = options;
    this.shots = shots;
    this.split = split;
    this.shares = shares;
  }

  /** Exact expectation values. */
  public static Execution exact() {
    return new Execution(0, Split.AUTO, 0, CompileOptions.defaults());
  }

  /** This many shots per circuit and basis. */
  public static Execution shots(long shots) {
    if (shots < 1 || shots > Sampling.MAX_SHOTS) {
      throw new InvalidInputException(
          "`shots` must be between 1 and 10^12, not " + shots + "; leave it out for exact values");
    }
    return new Execution(shots, Split.AUTO, 0, CompileOptions.defaults());
  }

  /** As a plan has decided. */
  public static Execution of(RunPlan plan) {
    return new Execution(
        plan.shots(),
        Split.valueOf(plan.get(Settings.SPLIT).name()),
        plan.spec().find(Settings.SHARES).orElse(0),
        plan.options());
  }

  public Execution withSplit(Split split) {
    if (split == Split.SHOTS && shots == 0) {
      throw new InvalidInputException("`split` shots has no shots to divide; add `shots` N");
    }
    return new Execution(shots, split, shares, options);
  }

  /** Fixes the number of shares of {@link Split#SHOTS}, which is otherwise the number of vQPUs. */
  public Execution withShares(int shares) {
    if (shares < 1 || shares > MAX_SHARES) {
      throw new InvalidInputException(
          "`shares` must be between 1 and " + MAX_SHARES + ", not " + shares);
    }
    return new Execution(shots, split, shares, options);
  }

  /** The method, layout and mitigation on vQPUs that have a device. */
  public Execution withOptions(CompileOptions options) {
    return new Execution(shots, split, shares, options);
  }

  public CompileOptions options() {
    return options;
  }

  /** With nothing left that depends on the pool. */
  Execution resolvedFor(int vqpus) {
    Split chosen = split == Split.AUTO ? Split.POPULATION : split;
    return new Execution(
        shots,
        chosen,
        chosen == Split.SHOTS ? (int) Math.min(shots, shares > 0 ? shares : vqpus) : 1,
        options.withExpectedShots(shots));
  }

  /** 0 for exact values. */
  public long shotCount() {
    return shots;
  }

  public Split split() {
    return split;
  }

  /** Into how many shares each circuit's shots are divided; 0 while that depends on the pool. */
  public int shares() {
    return shares;
  }

  /** The shots of one share, where their number is decided. */
  public long shotsOf(int share) {
    int count = Math.max(1, shares);
    return shots / count + (share < shots % count ? 1 : 0);
  }

  /** The options of one share. The shares of a circuit's shots also share its trajectories. */
  public CompileOptions optionsOfShare() {
    return options.method() == Method.TRAJECTORIES
        ? options.withTrajectories((options.trajectories() - 1) / Math.max(1, shares) + 1)
        : options;
  }
}
