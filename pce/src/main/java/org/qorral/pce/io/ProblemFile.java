package org.qorral.pce.io;

import java.util.List;
import org.qorral.pce.Problem;

/**
 * A problem and where it came from.
 *
 * @param format one of {@code gset}, {@code dimacs}, {@code csv-edges}, {@code tsplib}, {@code
 *     csv-coordinates}, {@code bpplib}, {@code bpplib-csp}, {@code orlib-bpp}, {@code qubo-sparse},
 *     {@code orlib-qubo} and {@code qbsolv}
 * @param name the instance's name in an OR-Library file, else the file's without its extension
 * @param sha256 of the file's bytes, in lower-case hexadecimal
 * @param notices what the reader skipped or assumed, to be shown to the user
 */
public record ProblemFile(
    Problem problem, String format, String name, String sha256, List<String> notices) {
  public ProblemFile {
    notices = List.copyOf(notices);
  }
}
