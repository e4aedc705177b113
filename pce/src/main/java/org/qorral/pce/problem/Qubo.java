package org.qorral.pce.problem;

import java.util.List;
import java.util.stream.IntStream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.Loss;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Problem;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;
import org.qorral.pce.problem.internal.Checks;
import org.qorral.pce.problem.internal.Decimals;
import org.qorral.pce.problem.internal.SpinGlass;
import org.qorral.pce.problem.internal.qubo.QuboEnergy;

/**
 * Minimises or maximises a quadratic function of bits (QUBO), or of spins (Ising). A solution is 0
 * or 1 per variable; in an Ising problem, 1 is the spin +1 and 0 is -1.
 */
public final class Qubo implements Problem {
  /** The coefficient of x_i x_j, or of x_i alone where i = j. Variables count from 0. */
  public record Term(int i, int j, double coefficient) {
    public Term {
      if (i < 0 || j < 0 || !(Math.abs(coefficient) <= Checks.MAX_MAGNITUDE)) {
        throw new InvalidInputException(
            "a term needs variables from 0 up and a coefficient within 1e100, not "
                + i
                + ", "
                + j
                + " and "
                + coefficient);
      }
    }
  }

  private final int variables;
  private final List<Term> terms;
  private final Sense sense;
  private final boolean ising;
  private final SpinGlass glass;

  private Qubo(int variables, List<Term> terms, Sense sense, boolean ising) {
    Checks.count("variables", variables, 1, Checks.MAX_SIZE);
    this.variables = variables;
    this.terms = List.copyOf(terms);
    this.sense = sense;
    this.ising = ising;
    for (Term term : terms) {
      if (Math.max(term.i(), term.j()) >= variables) {
        throw new InvalidInputException(
            "a term names variable "
                + Math.max(term.i(), term.j())
                + ", outside 0 to "
                + (variables - 1));
      }
    }
    glass = QuboEnergy.of(variables, terms, sense, ising);
  }

  /** The sum of the terms over bits 0 and 1. */
  public static Qubo of(int variables, List<Term> terms, Sense sense) {
    return new Qubo(variables, terms, sense, false);
  }

  /** The sum of the terms over spins -1 and +1. */
  public static Qubo ising(int variables, List<Term> terms, Sense sense) {
    return new Qubo(variables, terms, sense, true);
  }

  public List<Term> terms() {
    return terms;
  }

  @Override
  public String kind() {
    return ising ? "ising" : "qubo";
  }

  @Override
  public int size() {
    return variables;
  }

  @Override
  public int variables() {
    return variables;
  }

  @Override
  public Sense sense() {
    return sense;
  }

  /** The paper's settings for MaxCut. */
  @Override
  public LossSettings defaultLossSettings(int k, int qubits) {
    return new LossSettings(1.5 * qubits, 0.5, List.of());
  }

  @Override
  public Loss loss(List<Double> penalties) {
    Checks.penalties(
        penalties, 0, "a QUBO has no constraints and so takes no penalties; leave out `penalties`");
    return glass.loss(1);
  }

  @Override
  public Solution score(List<Integer> values) {
    Checks.candidate(values, variables, "variable", 0, 1);
    return decode(encode(values));
  }

  @Override
  public Solution decode(boolean[] bits) {
    Checks.onePerVariable(bits.length, variables);
    Decimals.Sum sum = new Decimals.Sum();
    for (Term term : terms) {
      boolean linear = term.i() == term.j();
      int product =
          ising
              ? ((linear ? bits[term.i()] : bits[term.i()] == bits[term.j()]) ? 1 : -1)
              : bits[term.i()] && bits[term.j()] ? 1 : 0;
      sum.add(product, term.coefficient());
    }
    return new Solution.Feasible(
        IntStream.range(0, variables).mapToObj(v -> bits[v] ? 1 : 0).toList(), sum.value());
  }

  @Override
  public Solution refine(double[] activations) {
    Checks.activations(activations, variables);
    return decode(glass.descend(SpinGlass.signs(activations), 0));
  }
}
