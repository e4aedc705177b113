package org.qorral.pce.problem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Collects broken constraints into a reason whose length does not grow with the problem. */
public final class Violations {
  private final List<String> clauses = new ArrayList<>();

  /**
   * Reports the indices of {@code counts} whose count is {@code broken}, as in "item 3 is in no
   * bin" or "2 items are in no bin (the first is item 3)".
   *
   * @param firstNumber what the user calls index 0
   */
  public void addWhere(
      int[] counts, IntPredicate broken, Noun noun, int firstNumber, String state) {
    int[] found = IntStream.range(0, counts.length).filter(i -> broken.test(counts[i])).toArray();
    if (found.length == 0) {
      return;
    }
    String first = noun.singular + " " + (found[0] + firstNumber);
    add(
        found.length == 1
            ? first + " is " + state
            : found.length + " " + noun.plural + " are " + state + " (the first is " + first + ")");
  }

  public void add(String clause) {
    clauses.add(clause);
  }

  public boolean isEmpty() {
    return clauses.isEmpty();
  }

  public String reason() {
    return String.join("; ", clauses);
  }

  /** What a problem calls the things that it counts. */
  public record Noun(String singular, String plural) {}
}
