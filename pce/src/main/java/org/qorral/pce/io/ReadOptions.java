package org.qorral.pce.io;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.Sense;

/** What a file's content may leave open. Immutable. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(null, null, null);

  private final @Nullable String kind;
  private final @Nullable String instance;
  private final @Nullable Sense sense;

  private ReadOptions(@Nullable String kind, @Nullable String instance, @Nullable Sense sense) {
    this.sense = sense;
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
   * @param kind one of {@link ProblemTypes#kinds}, such as {@code maxcut}
   * @throws InvalidInputException for any other kind
   */
  public ReadOptions withKind(String kind) {
    String lowerCase = kind.toLowerCase(Locale.ROOT);
    if (ProblemTypes.named(lowerCase).isEmpty()) {
      throw new InvalidInputException(
          "`problem` must be " + Formats.either(ProblemTypes.kinds()) + ", not '" + kind + "'");
    }
    return new ReadOptions(lowerCase, instance, sense);
  }

  /** Picks one of a file's instances by its name, or else by its number from 1. */
  public ReadOptions withInstance(String instance) {
    return new ReadOptions(kind, instance, sense);
  }

  /**
   * The sense of a QUBO or Ising file, which none states. Any other problem's must agree with it.
   */
  public ReadOptions withSense(Sense sense) {
    return new ReadOptions(kind, instance, sense);
  }

  public Optional<Sense> sense() {
    return Optional.ofNullable(sense);
  }

  /** The kind of problem that the user named, in lower case. */
  public Optional<String> kind() {
    return Optional.ofNullable(kind);
  }

  Optional<String> instance() {
    return Optional.ofNullable(instance);
  }
}
