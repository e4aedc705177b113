package org.qorral.pce.problem.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.Loss;
import org.qorral.pce.problem.MaxCut;

/** The energy sum of h z + sum of J z z, to be minimised: what MaxCut and QUBO have in common. */
public final class SpinGlass {
  private final double[] fields;
  private final Adjacency couplings;
  private final Couplings matrix;
  private final double totalWeight;

  public SpinGlass(double[] fields, List<MaxCut.Edge> edges) {
    this.fields = fields;
    couplings = Adjacency.full(fields.length, edges);
    matrix = new Couplings(couplings);
    totalWeight =
        DoubleStream.of(couplings.weights).map(Math::abs).sum() / 2
            + DoubleStream.of(fields).map(Math::abs).sum();
  }

  /** The bits that spins or activations stand for: 1 from 0 up. */
  public static boolean[] signs(double[] spins) {
    boolean[] bits = new boolean[spins.length];
    IntStream.range(0, bits.length).forEach(u -> bits[u] = spins[u] >= 0);
    return bits;
  }

  /** The root-mean-square field on a spin when all others are random. */
  public double typicalField() {
    double squares =
        DoubleStream.concat(DoubleStream.of(couplings.weights), DoubleStream.of(fields))
            .map(w -> w * w)
            .sum();
    return squares > 0 ? Math.sqrt(squares / fields.length) : 1;
  }

  private double[] localFields(double[] spins) {
    double[] local = matrix.fields(spins);
    Lanes.addScaled(local, 1, fields);
    return local;
  }

  /** The energy in units of {@code unit}. */
  public Loss loss(double unit) {
    return new SmoothLoss(totalWeight / 2 / unit) {
      @Override
      protected double evaluate(double[] spins, double[] gradient) {
        double[] local = localFields(spins);
        double energy = 0;
        for (int u = 0; u < spins.length; u++) {
          energy += spins[u] * (local[u] + fields[u]) / 2;
        }
        // Apart from the sum above, so that the divisions are vectorised.
        for (int u = 0; u < spins.length; u++) {
          gradient[u] = local[u] / unit;
        }
        return energy / unit;
      }
    };
  }

  /**
   * Flips spins, with their gains tracked, until no flip helps. A chain takes the best flip not yet
   * taken, through up to {@code mostWithoutGain} that do not improve on its best point, and is then
   * cut back to that point (Kernighan and Lin).
   */
  public boolean[] descend(boolean[] bits, int mostWithoutGain) {
    double[] spins = IntStream.range(0, bits.length).mapToDouble(u -> bits[u] ? 1 : -1).toArray();
    // Anything less may be rounding, and could cycle.
    double least = 1e-13 * totalWeight;
    boolean improved = true;
    while (improved) {
      double[] local = localFields(spins);
      improved = false;
      for (int u = 0; u < spins.length; u++) {
        if (2 * spins[u] * local[u] > least) {
          flip(u, spins, local);
          improved = true;
        }
      }
      improved = improved || (mostWithoutGain > 0 && chain(spins, local, mostWithoutGain, least));
    }
    return signs(spins);
  }

  /**
   * Tabu search: takes the best flip that is not recent, {@code moves} times, and returns the best
   * point met.
   */
  public boolean[] wander(boolean[] bits, int moves) {
    double[] spins = IntStream.range(0, bits.length).mapToDouble(u -> bits[u] ? 1 : -1).toArray();
    double[] local = localFields(spins);
    double[] best = spins.clone();
    int[] freeAt = new int[spins.length];
    double behind = 0;
    for (int move = 0; move < moves; move++) {
      int chosen = -1;
      double gain = Double.NEGATIVE_INFINITY;
      for (int u = 0; u < spins.length; u++) {
        double own = 2 * spins[u] * local[u];
        if (own > gain && (freeAt[u] <= move || own > behind + 1e-13 * totalWeight)) {
          chosen = u;
          gain = own;
        }
      }
      if (chosen < 0) {
        continue;
      }
      flip(chosen, spins, local);
      // A tenure that varies keeps the search from cycling.
      freeAt[chosen] = move + 3 + Math.floorMod(RandomStreams.hash(move), 4 + spins.length / 6);
      behind -= gain;
      if (behind < -1e-13 * totalWeight) {
        behind = 0;
        System.arraycopy(spins, 0, best, 0, spins.length);
      }
    }
    return signs(best);
  }

  private boolean chain(double[] spins, double[] local, int mostWithoutGain, double least) {
    int[] flipped = new int[spins.length];
    boolean[] taken = new boolean[spins.length];
    int length = 0;
    int kept = 0;
    double gain = 0;
    double bestGain = least;
    for (; length < Math.min(spins.length, kept + mostWithoutGain); length++) {
      int best = -1;
      for (int u = 0; u < spins.length; u++) {
        best =
            !taken[u] && (best < 0 || spins[u] * local[u] > spins[best] * local[best]) ? u : best;
      }
      gain += 2 * spins[best] * local[best];
      flip(best, spins, local);
      taken[best] = true;
      flipped[length] = best;
      if (gain > bestGain) {
        bestGain = gain + least;
        kept = length + 1;
      }
    }
    for (int i = kept; i < length; i++) {
      spins[flipped[i]] = -spins[flipped[i]];
    }
    return kept > 0;
  }

  private void flip(int u, double[] spins, double[] local) {
    spins[u] = -spins[u];
    for (int e = couplings.start[u]; e < couplings.start[u + 1]; e++) {
      local[couplings.neighbours[e]] += 2 * spins[u] * couplings.weights[e];
    }
  }
}
