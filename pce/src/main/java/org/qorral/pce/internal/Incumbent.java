package org.qorral.pce.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;

/** The best solutions that a run has met so far, and the best control of as many random starts. */
public final class Incumbent {
  private static final long CONTROL_STREAM = 0xC047;

  private final Problem problem;
  private final long seed;
  private Optional<double[]> angles = Optional.empty();
  private double objective;
  private Optional<Solution> refined = Optional.empty();
  private Optional<Solution> control = Optional.empty();
  private int starts;

  public Incumbent(Problem problem, long seed) {
    this.problem = problem;
    this.seed = seed;
  }

  /** The angles with the best feasible raw result. */
  public Optional<double[]> angles() {
    return angles;
  }

  /** The best refined result, as its values; empty if none was refined. */
  public List<Integer> refined() {
    return refined.map(Solution::values).orElse(List.of());
  }

  public List<Integer> control() {
    return control.map(Solution::values).orElse(List.of());
  }

  /** Whether the best raw result is at least as good as {@code target}. */
  public boolean reached(double target) {
    return angles.isPresent() && !problem.sense().prefers(target, objective);
  }

  public int starts() {
    return starts;
  }

  void decode(double[] activations, Supplier<double[]> parameters) {
    if (problem.decode(signs(activations)) instanceof Solution.Feasible raw
        && (angles.isEmpty() || problem.sense().prefers(raw.objective(), objective))) {
      objective = raw.objective();
      angles = Optional.of(parameters.get());
    }
  }

  void refine(double[] activations) {
    starts++;
    refined = Optional.of(better(problem, problem.refine(activations), refined));
    control = Optional.of(better(problem, randomStart(problem, seed, starts), control));
  }

  /** Counts a solution that was found without the circuit as a control. */
  public void addControl(Solution solution) {
    control = Optional.of(better(problem, solution, control));
  }

  public static boolean[] signs(double[] activations) {
    boolean[] bits = new boolean[activations.length];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = activations[i] >= 0;
    }
    return bits;
  }

  /** Repair and local search from random point number {@code start} of a run. */
  public static Solution randomStart(Problem problem, long seed, int start) {
    return problem.refine(
        RandomStreams.of(seed, CONTROL_STREAM + start)
            .doubles(problem.variables(), -1, 1)
            .toArray());
  }

  /** The second only if it is feasible and the first is no better. */
  public static Solution better(Problem problem, Solution first, Optional<Solution> second) {
    if (second.orElse(null) instanceof Solution.Feasible other) {
      return first instanceof Solution.Feasible one
              && problem.sense().prefers(one.objective(), other.objective())
          ? first
          : other;
    }
    return first;
  }

  public void save(DataOutputStream out) throws IOException {
    out.writeInt(starts);
    out.writeDouble(objective);
    Doubles.writeSized(out, angles.orElse(new double[0]));
    for (List<Integer> values : List.of(refined(), control())) {
      Doubles.writeSized(out, values.stream().mapToDouble(value -> value).toArray());
    }
  }

  public void restore(DataInputStream in) throws IOException {
    starts = in.readInt();
    objective = in.readDouble();
    angles = Optional.of(Doubles.readSized(in)).filter(saved -> saved.length > 0);
    refined = readSolution(in);
    control = readSolution(in);
  }

  private Optional<Solution> readSolution(DataInputStream in) throws IOException {
    return Optional.of(
            DoubleStream.of(Doubles.readSized(in)).mapToObj(value -> (int) value).toList())
        .filter(values -> !values.isEmpty())
        .map(problem::score);
  }
}
