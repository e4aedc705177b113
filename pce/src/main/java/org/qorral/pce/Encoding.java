package org.qorral.pce;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;

/**
 * Gives each of m variables a Pauli string of its own: X, Y or Z on k of the qubits.
 *
 * <p>With the k-subsets in lexicographic order and t = m / 3, the first t variables take X on the
 * first t subsets, the next t take Y, and the rest Z. Where Z runs out of subsets, its surplus
 * takes the next unused X, then Y.
 */
public final class Encoding {
  /** A correlator this small counts as zero, so that rounding noise never decides a bit. */
  public static final double ZERO = 1e-12;

  private final int variables;
  private final int order;
  private final int qubits;
  private final List<Measurement> measurements = new ArrayList<>();
  private final int[] positions;

  private Encoding(int variables, int order, int qubits) {
    this.variables = variables;
    this.order = order;
    this.qubits = qubits;
    int third = variables / 3;
    int zCount = (int) Math.min(variables - 2 * third, subsets(qubits, order));
    int surplus = variables - 2 * third - zCount;
    int xCount = third + Math.min(surplus, 1);
    int yCount = third + surplus / 2;
    long[] masks = firstSubsets(Math.max(xCount, zCount));
    addMeasurement(Axis.X, masks, xCount);
    addMeasurement(Axis.Y, masks, yCount);
    addMeasurement(Axis.Z, masks, zCount);
    positions =
        Stream.of(
                IntStream.range(0, third),
                IntStream.range(xCount, xCount + third),
                IntStream.range(xCount + yCount, variables),
                IntStream.range(third, xCount),
                IntStream.range(xCount + third, xCount + yCount))
            .flatMapToInt(range -> range)
            .toArray();
  }

  /** The encoding on the fewest qubits. */
  public static Encoding of(int variables, int order) {
    return of(variables, order, leastQubits(variables, order));
  }

  public static Encoding of(int variables, int order, int qubits) {
    int least = leastQubits(variables, order);
    if (qubits < least) {
      throw new InvalidInputException(
          variables
              + " variables at k = "
              + order
              + " need at least "
              + least
              + " qubits, not "
              + qubits
              + "; raise `qubits` or leave it out");
    }
    requireFit(variables, order, qubits, Basis.MAX_QUBITS);
    return new Encoding(variables, order, qubits);
  }

  /** The least n with 3 C(n, k) ≥ m. */
  public static int leastQubits(int variables, int order) {
    if (variables < 1 || order < 1 || order > Basis.MAX_QUBITS) {
      throw new InvalidInputException(
          variables < 1
              ? "there are no variables to encode"
              : "k must be between 1 and "
                  + Basis.MAX_QUBITS
                  + ", not "
                  + order
                  + "; try `k` "
                  + defaultOrder(variables));
    }
    int qubits = order;
    while (3 * subsets(qubits, order) < variables) {
      qubits++;
    }
    return qubits;
  }

  /**
   * The smallest k from 3 up that needs the fewest qubits, which makes a simulation cheapest. At k
   * = 2 the default circuits of small problems are too shallow to move every variable.
   */
  public static int defaultOrder(int variables) {
    int best = 3;
    for (int order = 4; order < Integer.SIZE; order++) {
      best = leastQubits(variables, order) < leastQubits(variables, best) ? order : best;
    }
    return best;
  }

  /** Refuses more than {@code maxQubits}, and names a k that fits if there is one. */
  public static void requireFit(int variables, int order, int qubits, int maxQubits) {
    if (qubits <= maxQubits) {
      return;
    }
    int least = leastQubits(variables, order);
    if (least <= maxQubits) {
      throw new InvalidInputException(
          "`qubits` "
              + qubits
              + " is more than the "
              + maxQubits
              + " that fit here; k = "
              + order
              + " needs only "
              + least);
    }
    int better = defaultOrder(variables);
    int fewest = leastQubits(variables, better);
    throw new InvalidInputException(
        String.format(
            Locale.ROOT,
            "%d variables at k = %d need %d qubits, and at most %d fit here; %s",
            variables,
            order,
            least,
            maxQubits,
            fewest <= maxQubits
                ? "use `k` " + better + ", which needs " + fewest
                : "no k needs fewer than "
                    + fewest
                    + ", so the vQPUs need more memory or a larger device"));
  }

  /** C(n, k), capped well above any number of variables. */
  private static long subsets(int n, int k) {
    long count = 1;
    for (int i = 0; i < Math.min(k, n - k) && count <= Integer.MAX_VALUE; i++) {
      count = count * (n - i) / (i + 1);
    }
    return count;
  }

  private long[] firstSubsets(int count) {
    long[] masks = new long[count];
    int[] subset = IntStream.range(0, order).toArray();
    for (int i = 0; i < count; i++) {
      for (int qubit : subset) {
        masks[i] |= 1L << qubit;
      }
      int place = order - 1;
      while (place > 0 && subset[place] == qubits - order + place) {
        place--;
      }
      subset[place]++;
      for (int j = place + 1; j < order; j++) {
        subset[j] = subset[j - 1] + 1;
      }
    }
    return masks;
  }

  private void addMeasurement(Axis axis, long[] masks, int count) {
    if (count > 0) {
      measurements.add(new Measurement(Basis.of(axis, qubits), Arrays.copyOf(masks, count)));
    }
  }

  public int variables() {
    return variables;
  }

  /** The number k of qubits in each string. */
  public int order() {
    return order;
  }

  public int qubits() {
    return qubits;
  }

  /** The least L with L^k ≥ m^(k-1). In doubles, m = 64 and k = 3 would give 17. */
  public int defaultLayers() {
    BigInteger target = BigInteger.valueOf(variables).pow(order - 1);
    int layers = Math.max(1, (int) Math.pow(variables, 1 - 1.0 / order) - 1);
    while (BigInteger.valueOf(layers).pow(order).compareTo(target) < 0) {
      layers++;
    }
    return layers;
  }

  /** The strings, grouped by basis: X, Y, Z, without a basis that has none. */
  public List<Measurement> measurements() {
    return List.copyOf(measurements);
  }

  /** Where a variable's string stands among all those of {@link #measurements()}. */
  public int position(int variable) {
    return positions[variable];
  }
}
