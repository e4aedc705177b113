package org.qorral.pce.problem.internal.qubo;

import java.util.ArrayList;
import java.util.List;
import org.qorral.pce.Sense;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.problem.Qubo;
import org.qorral.pce.problem.internal.SpinGlass;

/** Rewrites a QUBO or Ising problem as an energy of spins that is minimised. */
public final class QuboEnergy {
  private QuboEnergy() {}

  public static SpinGlass of(int variables, List<Qubo.Term> terms, Sense sense, boolean ising) {
    double sign = sense == Sense.MINIMIZE ? 1 : -1;
    double[] fields = new double[variables];
    List<MaxCut.Edge> couplings = new ArrayList<>();
    for (Qubo.Term term : terms) {
      // With x = (1 + z) / 2, and without the constant.
      double weight = sign * term.coefficient() / (ising ? 1 : term.i() == term.j() ? 2 : 4);
      if (term.i() == term.j()) {
        fields[term.i()] += weight;
      } else {
        couplings.add(new MaxCut.Edge(term.i(), term.j(), weight));
        fields[term.i()] += ising ? 0 : weight;
        fields[term.j()] += ising ? 0 : weight;
      }
    }
    return new SpinGlass(fields, couplings);
  }
}
