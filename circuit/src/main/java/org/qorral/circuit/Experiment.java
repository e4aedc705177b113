package org.qorral.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A circuit that measures into classical bits, which begin as 0. It may measure, reset and branch
 * anywhere.
 */
public record Experiment(int qubits, int parameters, int bits, List<Step> steps) {
  public static final int MAX_BITS = 4096;

  /** The limit on the nesting of branches, and on that of a condition's operators. */
  public static final int MAX_NESTING = 30;

  public Experiment {
    steps = List.copyOf(steps);
    if (qubits < 1 || qubits > Basis.MAX_QUBITS || bits < 1 || bits > MAX_BITS) {
      throw new InvalidInputException(
          "an experiment has 1 to "
              + Basis.MAX_QUBITS
              + " qubits and 1 to "
              + MAX_BITS
              + " bits, not "
              + qubits
              + " and "
              + bits);
    }
    check(steps, qubits, bits, 0);
    var unused = new Circuit(qubits, parameters, operations(steps));
  }

  private static void check(List<Step> steps, int qubits, int bits, int depth) {
    requireShallow(depth);
    for (Step step : steps) {
      if (step instanceof Step.Measure measure) {
        requireBelow("qubit", measure.qubit(), qubits);
        requireBelow("bit", measure.bit(), bits);
      } else if (step instanceof Step.Reset reset) {
        requireBelow("qubit", reset.qubit(), qubits);
      } else if (step instanceof Step.Branch branch) {
        check(branch.condition(), bits, 0);
        check(branch.then(), qubits, bits, depth + 1);
        check(branch.otherwise(), qubits, bits, depth + 1);
      }
    }
  }

  private static void check(Condition condition, int bits, int depth) {
    requireShallow(depth);
    if (condition instanceof Condition.Bits read) {
      read.bits().forEach(bit -> requireBelow("bit", bit, bits));
    } else if (condition instanceof Condition.Combine combine) {
      check(combine.left(), bits, depth + 1);
      check(combine.right(), bits, depth + 1);
    }
  }

  private static void requireShallow(int depth) {
    if (depth > MAX_NESTING) {
      throw new InvalidInputException(
          "branches and conditions nest at most " + MAX_NESTING + " deep");
    }
  }

  private static void requireBelow(String what, int index, int count) {
    if (index < 0 || index >= count) {
      throw new InvalidInputException(
          "a step names " + what + " " + index + ", but there are " + count + ", numbered from 0");
    }
  }

  /** Bounds how many different bit strings it can leave. */
  public double mostOutcomes() {
    return Math.pow(2, (double) written(steps).distinct().count());
  }

  private static IntStream written(List<Step> steps) {
    return steps.stream()
        .flatMapToInt(
            step ->
                step instanceof Step.Branch branch
                    ? IntStream.concat(written(branch.then()), written(branch.otherwise()))
                    : step instanceof Step.Measure measure
                        ? IntStream.of(measure.bit())
                        : IntStream.empty());
  }

  /** Its gates alone, with those of both sides of every branch. */
  public Circuit gates() {
    return new Circuit(qubits, parameters, operations(steps));
  }

  private static List<Operation> operations(List<Step> steps) {
    List<Operation> operations = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.Apply apply) {
        operations.add(apply.operation());
      } else if (step instanceof Step.Branch branch) {
        operations.addAll(operations(branch.then()));
        operations.addAll(operations(branch.otherwise()));
      }
    }
    return operations;
  }
}
