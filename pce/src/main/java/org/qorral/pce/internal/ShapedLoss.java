package org.qorral.pce.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.qorral.pce.Encoding;
import org.qorral.pce.Loss;

/** A model's loss under a {@link Shaping}, from correlators in the order of its measurements. */
public final class ShapedLoss {
  /** The spins of this many members stay in cache while a loss goes over them. */
  private static final int TILE = 128;

  private final Encoding encoding;
  private final Loss loss;
  private final double regulariser;
  private final double alpha;
  private final double pull;

  public ShapedLoss(Encoding encoding, Loss loss, double beta, Shaping shaping) {
    this.encoding = encoding;
    this.loss = shaping.target().<Loss>map(Fit::new).orElse(loss);
    regulariser = beta * this.loss.regulariserScale();
    alpha = shaping.alpha();
    pull = shaping.pull();
  }

  /** Minus the agreement of the spins with given bits. */
  private record Fit(BitSet bits) implements Loss {
    @Override
    public double[] evaluate(double[][] spins, int members) {
      return IntStream.range(0, members)
          .mapToDouble(
              member ->
                  IntStream.range(0, spins.length)
                      .mapToDouble(v -> slope(v) * spins[v][member])
                      .sum())
          .toArray();
    }

    @Override
    public double[] gradient(double[] spins) {
      return IntStream.range(0, spins.length).mapToDouble(this::slope).toArray();
    }

    private double slope(int variable) {
      return bits.get(variable) ? -1 : 1;
    }

    @Override
    public double regulariserScale() {
      return 0;
    }
  }

  /** An exact zero for what is only rounding noise. */
  public static double snap(double correlator) {
    return Math.abs(correlator) < Encoding.ZERO ? 0 : correlator;
  }

  /** tanh(alpha e), or the sign if alpha is infinite, for {@code count} correlators. */
  private double[] spins(double[] correlators, int from, int count) {
    double[] spins = new double[count];
    for (int i = 0; i < count; i++) {
      spins[i] = snap(correlators[from + i]);
    }
    if (Double.isInfinite(alpha)) {
      Arrays.setAll(spins, i -> Math.signum(spins[i] + Double.MIN_NORMAL));
    } else {
      Tanh.apply(spins, alpha);
    }
    return spins;
  }

  public double[] values(double[] correlators, int members) {
    int variables = encoding.variables();
    double[] values = new double[members];
    // The tiles are of one size, as a loss takes nearly as long over a few members as over many.
    int tiles = Math.max(1, (members + TILE - 1) / TILE);
    int tile = (members + tiles - 1) / tiles;
    double[][] spins = new double[variables][tile];
    for (int first = 0; first < members; first += tile) {
      int count = Math.min(tile, members - first);
      double[] squares = new double[count];
      double[] relaxed = spins(correlators, first * variables, count * variables);
      for (int variable = 0; variable < variables; variable++) {
        double[] row = spins[variable];
        for (int i = 0, at = encoding.position(variable); i < count; i++, at += variables) {
          row[i] = relaxed[at];
          squares[i] += row[i] * row[i];
        }
      }
      double[] costs = loss.evaluate(spins, count);
      for (int i = 0; i < count; i++) {
        double mean = squares[i] / variables;
        values[first + i] =
            costs[i] + regulariser * mean * mean + pull * (variables - squares[i]) / 2;
      }
    }
    return values;
  }

  /** Stores one member's slope in each correlator. Both arrays have that member from {@code at}. */
  void slopes(double[] correlators, int at, double[] into, int to) {
    int variables = encoding.variables();
    double[] spins = new double[variables];
    double[] relaxed = spins(correlators, at, variables);
    double squares = 0;
    for (int v = 0; v < variables; v++) {
      spins[v] = relaxed[encoding.position(v)];
      squares += spins[v] * spins[v];
    }
    double[] gradient = loss.gradient(spins);
    double radial = 4 * regulariser * squares / variables / variables - pull;
    for (int v = 0; v < variables; v++) {
      double slope = (gradient[v] + radial * spins[v]) * alpha * (1 - spins[v] * spins[v]);
      into[to + encoding.position(v)] = Double.isFinite(slope) ? slope : 0;
    }
  }
}
