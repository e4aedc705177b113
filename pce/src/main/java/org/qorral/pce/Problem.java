package org.qorral.pce;

import java.util.List;

/** A combinatorial problem over binary variables. Implementations are immutable. */
public interface Problem {
  /** The short name that results carry, such as {@code maxcut}. */
  String kind();

  /** The number of nodes, items or cities. */
  int size();

  /** The number of binary variables. */
  int variables();

  Sense sense();

  /** The paper's hyperparameters for this problem at compression order {@code k}. */
  LossSettings defaultLossSettings(int k, int qubits);

  /**
   * The loss with the given weights of its terms.
   *
   * @throws org.qorral.circuit.InvalidInputException if the problem takes another number of them
   */
  Loss loss(List<Double> penalties);

  /**
   * Scores a candidate in the form of {@link Solution#values()}.
   *
   * @throws org.qorral.circuit.InvalidInputException if its length or an entry does not fit
   */
  Solution score(List<Integer> values);

  /** Reads one bit per variable as it stands, with no repair. */
  Solution decode(boolean[] bits);

  /**
   * The bits that {@link #decode} reads as this candidate. Unless overridden, the values are the
   * bits.
   */
  default boolean[] encode(List<Integer> values) {
    boolean[] bits = new boolean[variables()];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = values.get(i) == 1;
    }
    return bits;
  }

  /**
   * Repairs and then improves by local search, deterministically. Where {@link #decode} of the
   * signs is feasible, the search starts there and the result is no worse.
   *
   * @param activations one per variable in [-1, 1]: bit 1 from 0 up, and the larger the surer
   */
  Solution refine(double[] activations);
}
