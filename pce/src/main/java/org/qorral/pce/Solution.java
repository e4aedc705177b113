package org.qorral.pce;

import java.util.List;

/** A candidate, scored on the original problem. */
public sealed interface Solution {
  /**
   * A candidate that meets every constraint.
   *
   * @param values 0 or 1 per node; a bin number from 0 per item; or the cities in tour order, from
   *     1
   * @param objective the cut weight, the number of bins or the tour length
   */
  record Feasible(List<Integer> values, double objective) implements Solution {
    public Feasible {
      values = List.copyOf(values);
    }
  }

  /**
   * A candidate that breaks a constraint.
   *
   * @param values as in {@link Feasible}, or empty where the bits do not spell a candidate at all
   * @param reason which constraints are broken, in words
   */
  record Infeasible(List<Integer> values, String reason) implements Solution {
    public Infeasible {
      values = List.copyOf(values);
    }
  }

  List<Integer> values();
}
