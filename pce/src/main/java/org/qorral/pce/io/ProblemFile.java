package org.qorral.pce.io;

import java.util.List;
import org.qorral.pce.Problem;

/**
 * A problem and where it came from.
 *
 * @param format the name of its {@link Format}, such as {@code gset} or {@code tsplib}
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
