package org.qorral.cli;

import java.util.Objects;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.spec.Setting;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Has every other flag read its numbers as settings do. */
final class Converters {
  private Converters() {}

  static void register(CommandLine commands) {
    commands
        .registerConverter(Long.class, of(Long.class))
        .registerConverter(long.class, of(Long.class));
    commands
        .registerConverter(Integer.class, of(Integer.class))
        .registerConverter(int.class, of(Integer.class));
    commands
        .registerConverter(Double.class, of(Double.class))
        .registerConverter(double.class, of(Double.class));
  }

  private static <T> ITypeConverter<T> of(Class<T> type) {
    return text -> {
      try {
        return Setting.of("value", type, "", "").parse(text);
      } catch (InvalidInputException e) {
        // Picocli names the flag, and the cause has the rest.
        throw new TypeConversionException(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      }
    };
  }
}
