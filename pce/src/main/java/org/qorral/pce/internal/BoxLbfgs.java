package org.qorral.pce.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;

/**
 * Projected L-BFGS in [0, 2 pi], with the stopping rules and the budget of SciPy's L-BFGS-B. A
 * gradient is one batch of forward differences, and a line search one batch of step lengths.
 */
final class BoxLbfgs implements Search {
  private static final double FULL_TURN = 2 * Math.PI;
  private static final double DIFFERENCE = 1e-8;
  private static final double SMALLEST_GRADIENT = 1e-5;
  private static final double SMALLEST_GAIN = 1e7 * Math.ulp(1.0);
  private static final int MAX_EVALUATIONS = 15_000;

  /** The second row is tried only where the first finds nothing lower. */
  private static final double[][] LENGTHS = {
    {8, 4, 2, 1, 0.5, 0.25, 0.1, 0.03}, {1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5, 1e-6, 1e-7}
  };

  private final Objective objective;
  private final int dimension;
  private final Curvature curvature = new Curvature();
  private double[] point;
  private double[] gradient;
  private double loss;
  private int steps;
  private boolean converged;

  BoxLbfgs(Objective objective, double[] start, double loss) {
    this.objective = objective;
    this.loss = loss;
    point = start;
    dimension = start.length;
    gradient = new double[dimension];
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
      gradient = gradientAt(point, loss);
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
      free[j] = gradient[j] > 0 ? point[j] > 0 : point[j] < FULL_TURN;
    }
    double[] direction = curvature.direction(gradient, free);
    for (double[] lengths : LENGTHS) {
      double[] points = new double[lengths.length * dimension];
      Arrays.setAll(
          points,
          i -> clamp(point[i % dimension] + lengths[i / dimension] * direction[i % dimension]));
      Batch candidates = Batch.wrap(points, lengths.length, dimension);
      double[] values = objective.values(candidates);
      int lowest =
          IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] < values[a] ? b : a);
      if (values[lowest] < loss) {
        moveTo(candidates.member(lowest), values[lowest]);
        return;
      }
    }
    converged = curvature.isEmpty();
    curvature.clear();
  }

  private void moveTo(double[] next, double nextLoss) {
    double[] nextGradient = gradientAt(next, nextLoss);
    curvature.add(minus(next, point), minus(nextGradient, gradient));
    converged =
        loss - nextLoss
            <= SMALLEST_GAIN * Math.max(1, Math.max(Math.abs(loss), Math.abs(nextLoss)));
    point = next;
    gradient = nextGradient;
    loss = nextLoss;
  }

  private double[] gradientAt(double[] at, double value) {
    double[] shifted = new double[dimension * dimension];
    for (int j = 0; j < dimension; j++) {
      System.arraycopy(at, 0, shifted, j * dimension, dimension);
      shifted[j * dimension + j] += DIFFERENCE;
    }
    double[] slopes = objective.values(Batch.wrap(shifted, dimension, dimension));
    Arrays.setAll(
        slopes,
        j ->
            Double.isFinite(slopes[j])
                ? (slopes[j] - value) / (shifted[j * dimension + j] - at[j])
                : 0);
    return slopes;
  }

  private static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] - b[j]).toArray();
  }

  /** Also turns the NaN of an overflowing direction into a point that can be evaluated. */
  private static double clamp(double angle) {
    return angle > 0 ? Math.min(angle, FULL_TURN) : 0;
  }

  @Override
  public String phase() {
    return "polish";
  }

  @Override
  public int steps() {
    return steps;
  }

  @Override
  public int maxSteps() {
    return Math.max(2, MAX_EVALUATIONS / (dimension + 1) + 1);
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
