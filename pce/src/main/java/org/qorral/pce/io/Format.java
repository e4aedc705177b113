package org.qorral.pce.io;

import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.qorral.pce.Problem;

/**
 * A file format that holds a problem. The formats are asked whether they fit a file in the order of
 * their evidence, and the strongest evidence wins. If several fit equally well, the user must name
 * the problem.
 *
 * @param name as {@link ProblemFile#format} reports it
 * @param fits whether the file shows the evidence. It leaves no notice. It should accept a damaged
 *     file of this format, because {@code reader} explains the damage better.
 * @param reader throws a {@link Source#error} for bad input
 * @param severalInstances whether {@code reader} calls {@link Source#pickInstance}
 */
public record Format(
    String name,
    Evidence evidence,
    BiPredicate<Source, ReadOptions> fits,
    BiFunction<Source, ReadOptions, Problem> reader,
    boolean severalInstances) {
  /** How a format is recognised, from the strongest sign to the weakest. */
  public enum Evidence {
    /** The file names its problem, as "p qubo" does. */
    DECLARATION,
    /** The file has the keywords of a family of formats, such as TSPLIB. */
    KEYWORDS,
    /** A table's header names the columns. */
    COLUMN_NAMES,
    /** The file opens with counts of what follows. */
    COUNTS,
    /** The values look right, and nothing else tells. */
    VALUES
  }

  /** A format with one instance in a file. */
  public Format(
      String name,
      Evidence evidence,
      BiPredicate<Source, ReadOptions> fits,
      BiFunction<Source, ReadOptions, Problem> reader) {
    this(name, evidence, fits, reader, false);
  }
}
