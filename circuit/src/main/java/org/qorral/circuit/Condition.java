package org.qorral.circuit;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A whole number, from 0 up, that depends on the classical bits. */
public sealed interface Condition {
  long evaluate(BitSet bits);

  /** The number that these bits spell, the lowest first. */
  record Bits(List<Integer> bits) implements Condition {
    public Bits {
      bits = List.copyOf(bits);
      if (bits.size() >= Long.SIZE) {
        throw new InvalidInputException(
            "a condition reads up to 63 bits as one number, not " + bits.size());
      }
    }

    @Override
    public long evaluate(BitSet values) {
      return IntStream.range(0, bits.size())
          .mapToLong(i -> values.get(bits.get(i)) ? 1L << i : 0)
          .sum();
    }
  }

  record Constant(long value) implements Condition {
    @Override
    public long evaluate(BitSet bits) {
      return value;
    }
  }

  /**
   * The operator is one of {@code == != < <= > >= && ||}, which give 0 or 1, or of {@code & | ^}.
   */
  record Combine(String operator, Condition left, Condition right) implements Condition {
    public Combine {
      if (!operator.matches("[=!<>]=|[<>^]|&&?|\\|\\|?")) {
        throw new InvalidInputException(
            "a condition compares bits, or combines them with & | ^ && ||; it has no other operator");
      }
    }

    @Override
    public long evaluate(BitSet bits) {
      long a = left.evaluate(bits);
      long b = right.evaluate(bits);
      return switch (operator) {
        case "&" -> a & b;
        case "|" -> a | b;
        case "^" -> a ^ b;
        case "&&" -> a != 0 && b != 0 ? 1 : 0;
        case "||" -> a != 0 || b != 0 ? 1 : 0;
        case "!=" -> a != b ? 1 : 0;
        default -> operator.contains(a < b ? "<" : a > b ? ">" : "=") ? 1 : 0;
      };
    }
  }
}
