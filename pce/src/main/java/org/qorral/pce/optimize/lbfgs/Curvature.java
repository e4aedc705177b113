package org.qorral.pce.optimize.lbfgs;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.qorral.pce.internal.Doubles;

/** The last steps and changes of gradient, from which L-BFGS estimates the inverse Hessian. */
final class Curvature {
  private static final int MEMORY = 10;

  private final List<double[]> steps = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();

  boolean isEmpty() {
    return steps.isEmpty();
  }

  void clear() {
    steps.clear();
    changes.clear();
  }

  void add(double[] step, double[] change) {
    steps.add(step);
    changes.add(change);
    if (steps.size() > MEMORY) {
      steps.remove(0);
      changes.remove(0);
    }
  }

  /**
   * The quasi-Newton direction among the coordinates that are {@code free}: the two-loop recursion.
   */
  double[] direction(double[] gradient, boolean[] free) {
    double[] direction = new double[gradient.length];
    addTo(direction, -1, gradient, free);
    double[] weights = new double[steps.size()];
    double[] inverses = new double[steps.size()];
    double scale = 0;
    for (int i = steps.size() - 1; i >= 0; i--) {
      double product = dot(steps.get(i), changes.get(i), free);
      double square = dot(changes.get(i), changes.get(i), free);
      // A pair without positive curvature would point uphill.
      if (product > Math.ulp(1.0) * square) {
        scale = scale == 0 ? product / square : scale;
        inverses[i] = 1 / product;
        weights[i] = inverses[i] * dot(steps.get(i), direction, free);
        addTo(direction, -weights[i], changes.get(i), free);
      }
    }
    double factor = scale > 0 ? scale : 1 / Math.sqrt(dot(gradient, gradient, free));
    Arrays.setAll(direction, j -> factor * direction[j]);
    for (int i = 0; i < steps.size(); i++) {
      addTo(
          direction,
          weights[i] - inverses[i] * dot(changes.get(i), direction, free),
          steps.get(i),
          free);
    }
    return direction;
  }

  private static double dot(double[] a, double[] b, boolean[] free) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += free[j] ? a[j] * b[j] : 0;
    }
    return sum;
  }

  private static void addTo(double[] sum, double factor, double[] term, boolean[] free) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += free[j] ? factor * term[j] : 0;
    }
  }

  void save(DataOutputStream out) throws IOException {
    out.writeInt(steps.size());
    for (int i = 0; i < steps.size(); i++) {
      Doubles.write(out, steps.get(i));
      Doubles.write(out, changes.get(i));
    }
  }

  void restore(DataInputStream in, int dimension) throws IOException {
    clear();
    for (int left = in.readInt(); left > 0; left--) {
      add(Doubles.read(in, new double[dimension]), Doubles.read(in, new double[dimension]));
    }
  }
}
