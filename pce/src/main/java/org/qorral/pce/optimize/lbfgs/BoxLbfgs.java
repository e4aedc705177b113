package org.qorral.pce.optimize.lbfgs;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;
import org.qorral.pce.internal.Doubles;
import org.qorral.pce.optimize.Objective;
import org.qorral.pce.optimize.Search;

/**
 * L-BFGS projected onto a box, with the stopping rules of SciPy's L-BFGS-B. A line search is one
 * batch.
 */
final class BoxLbfgs implements Search {
  /** Far from any angle that matters, and within what a vQPU accepts. */
  private static final double FAR = 1e6;

  private static final double SMALLEST_GRADIENT = 1e-5;
  private static final double SMALLEST_GAIN = 1e7 * Math.ulp(1.0);
  private static final int MAX_EVALUATIONS = 15_000;

  /** The second row is tried only where the first finds nothing lower. */
  private static final double[][] LENGTHS = {
    {8, 4, 2, 1, 0.5, 0.25, 0.1, 0.03}, {1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5, 1e-6, 1e-7}
  };

  private final Objective objective;
  private final int dimension;
  private final String phase;
  private final double lowest;
  private final double highest;
  private final int maxSteps;
  private final Curvature curvature = new Curvature();
  private double[] point;
  private double[] gradient;
  private double loss = Double.POSITIVE_INFINITY;
  private int steps;
  private boolean converged;

  private BoxLbfgs(
      Objective objective,
      double[] start,
      String phase,
      double lowest,
      double highest,
      int maxSteps) {
    this.objective = objective;
    this.phase = phase;
    this.lowest = lowest;
    this.highest = highest;
    this.maxSteps = maxSteps;
    point = start;
    dimension = start.length;
    gradient = new double[dimension];
  }

  /** Within [0, 2 pi], for as many steps as SciPy's finite differences afford. */
  static BoxLbfgs polish(Objective objective, double[] start) {
    return new BoxLbfgs(
        objective,
        start,
        "polish",
        0,
        2 * Math.PI,
        Math.max(2, MAX_EVALUATIONS / (start.length + 1) + 1));
  }

  static BoxLbfgs unbounded(Objective objective, double[] start, int maxSteps) {
    return new BoxLbfgs(objective, start, "lbfgs", -FAR, FAR, maxSteps);
  }

  @Override
  public Optional<String> finished() {
    if (converged) {
      return Optional.of("converged");
    }
    return steps >= maxSteps() ? Optional.of("steps") : Optional.empty();
  }

  @Override
  public void step() {
    if (steps == 0) {
      double first = objective.values(Batch.of(point))[0];
      gradient = objective.gradients(Batch.of(point));
      loss = first;
    } else {
      descend();
    }
    steps++;
    converged |=
        IntStream.range(0, dimension)
            .allMatch(j -> Math.abs(clamp(point[j] - gradient[j]) - point[j]) <= SMALLEST_GRADIENT);
  }

  private void descend() {
    boolean[] free = new boolean[dimension];
    for (int j = 0; j < dimension; j++) {
      free[j] = gradient[j] > 0 ? point[j] > lowest : point[j] < highest;
    }
    double[] direction = curvature.direction(gradient, free);
    for (double[] lengths : LENGTHS) {
      double[] points = new double[lengths.length * dimension];
      Arrays.setAll(
          points,
          i -> clamp(point[i % dimension] + lengths[i / dimension] * direction[i % dimension]));
      Batch candidates = Batch.wrap(points, lengths.length, dimension);
      double[] values = objective.values(candidates);
      int winner =
          IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] < values[a] ? b : a);
      if (values[winner] < loss) {
        moveTo(candidates.member(winner), values[winner]);
        return;
      }
    }
    converged = curvature.isEmpty();
    curvature.clear();
  }

  private void moveTo(double[] next, double nextLoss) {
    double[] nextGradient = objective.gradients(Batch.of(next));
    curvature.add(minus(next, point), minus(nextGradient, gradient));
    converged =
        loss - nextLoss
            <= SMALLEST_GAIN * Math.max(1, Math.max(Math.abs(loss), Math.abs(nextLoss)));
    point = next;
    gradient = nextGradient;
    loss = nextLoss;
  }

  private static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] - b[j]).toArray();
  }

  /** Also turns the NaN of an overflowing direction into a point that can be evaluated. */
  private double clamp(double angle) {
    return angle > lowest ? Math.min(angle, highest) : lowest;
  }

  @Override
  public String phase() {
    return phase;
  }

  @Override
  public int steps() {
    return steps;
  }

  @Override
  public int maxSteps() {
    return maxSteps;
  }

  @Override
  public double[] best() {
    return point.clone();
  }

  @Override
  public double bestLoss() {
    return loss;
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    out.writeInt(steps);
    out.writeBoolean(converged);
    out.writeDouble(loss);
    Doubles.write(out, point);
    Doubles.write(out, gradient);
    curvature.save(out);
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    steps = in.readInt();
    converged = in.readBoolean();
    loss = in.readDouble();
    Doubles.read(in, point);
    Doubles.read(in, gradient);
    curvature.restore(in, dimension);
  }
}
