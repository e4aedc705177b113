package org.qorral.pce.problem.internal;

import java.util.List;
import org.qorral.circuit.InvalidInputException;

/** Argument checks that the problems share. */
public final class Checks {
  /** Losses square sums of the problem's numbers, and must stay finite. */
  public static final double MAX_MAGNITUDE = 1e100;

  /** The most nodes or variables that a problem may list. */
  public static final int MAX_SIZE = 1_000_000;

  private Checks() {}

  public static void count(String what, int count, int least, int most) {
    if (count < least || count > most) {
      throw new InvalidInputException(
          "the number of " + what + " must be from " + least + " to " + most + ", not " + count);
    }
  }

  /** Requires one entry per {@code element}, each from {@code least} to {@code most}. */
  public static void candidate(
      List<Integer> values, int size, String element, int least, int most) {
    if (values.size() != size) {
      throw new InvalidInputException(
          "the solution has "
              + values.size()
              + " entries, but needs "
              + size
              + ": one per "
              + element);
    }
    for (int i = 0; i < size; i++) {
      int value = values.get(i);
      if (value < least || value > most) {
        throw new InvalidInputException(
            "entry "
                + (i + 1)
                + " of the solution is "
                + value
                + ", outside "
                + least
                + " to "
                + most);
      }
    }
  }

  public static void penalties(List<Double> penalties, int count, String otherwise) {
    if (penalties.size() != count) {
      throw new InvalidInputException(otherwise);
    }
  }

  public static void onePerVariable(int length, int variables) {
    if (length != variables) {
      throw new IllegalArgumentException("expected " + variables + " variables, got " + length);
    }
  }

  public static void activations(double[] activations, int variables) {
    onePerVariable(activations.length, variables);
    for (int i = 0; i < variables; i++) {
      if (Double.isNaN(activations[i])) {
        throw new IllegalArgumentException("activation " + i + " is NaN");
      }
    }
  }
}
