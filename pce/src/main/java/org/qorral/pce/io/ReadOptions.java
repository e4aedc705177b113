package org.qorral.pce.io;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;

/** What a file's content may leave open. Immutable. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(null, null);

  private final @Nullable String kind;
  private final @Nullable String instance;

  private ReadOptions(@Nullable String kind, @Nullable String instance) {
    this.kind = kind;
    this.instance = instance;
  }

  /** Detects the kind of problem, and takes a file's first instance. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Settles what an ambiguous table holds. A file that plainly holds another kind is refused.
   *
   * @param kind {@code maxcut}, {@code bpp} or {@code tsp}
   * @throws InvalidInputException for any other kind
   */
  public ReadOptions withKind(String kind) {
    String lowerCase = kind.toLowerCase(Locale.ROOT);
    if (!List.of("maxcut", "bpp", "tsp").contains(lowerCase)) {
      throw new InvalidInputException("--problem must be maxcut, bpp or tsp, not '" + kind + "'");
    }
    return new ReadOptions(lowerCase, instance);
  }

  /** Picks one of a file's instances by its name, or else by its number from 1. */
  public ReadOptions withInstance(String instance) {
    return new ReadOptions(kind, instance);
  }

  Optional<String> kind() {
    return Optional.ofNullable(kind);
  }

  Optional<String> instance() {
    return Optional.ofNullable(instance);
  }
}
