package org.qorral.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.Function;
import org.qorral.circuit.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Numbers as people type them: 1e7 and 10_000 for whole ones, inf for real ones. */
final class Converters {
  private Converters() {}

  static void register(CommandLine commands) {
    ITypeConverter<Long> longs = text -> whole(text, BigDecimal::longValueExact);
    ITypeConverter<Integer> ints = text -> whole(text, BigDecimal::intValueExact);
    commands.registerConverter(Long.class, longs).registerConverter(long.class, longs);
    commands.registerConverter(Integer.class, ints).registerConverter(int.class, ints);
    commands
        .registerConverter(Double.class, Converters::real)
        .registerConverter(double.class, Converters::real);
  }

  static Duration duration(String flag, double seconds) {
    if (!(seconds >= 0.001 && seconds <= 1e9)) {
      throw new InvalidInputException(
          flag + " must be between 0.001 and 1e9 seconds, not " + Text.number(seconds));
    }
    return Duration.ofMillis(Math.round(1000 * seconds));
  }

  private static <T> T whole(String text, Function<BigDecimal, T> exact) {
    if (text.matches("\\d+[.,]\\d{3}")) {
      throw new TypeConversionException(
          "'" + text + "' is ambiguous; write whole numbers without a separator");
    }
    try {
      return exact.apply(new BigDecimal(text.replace("_", "")));
    } catch (NumberFormatException | ArithmeticException e) {
      throw new TypeConversionException(
          "'" + text + "' is not a whole number in the allowed range");
    }
  }

  private static Double real(String text) {
    if (text.matches("(?i)\\+?inf(inity)?")) {
      return Double.POSITIVE_INFINITY;
    }
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw new TypeConversionException(
          "'" + text + "' is not a number; write it like 0.5 or 1e-7");
    }
  }
}
