package org.qorral.pce.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.qorral.circuit.io.Digests;
import org.qorral.circuit.io.TextFiles;
import org.qorral.pce.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads problems and solutions from files or pipes. Bad input throws {@link
 * org.qorral.circuit.InvalidInputException} with a message of the form "FILE:LINE: cause; remedy".
 */
public final class ProblemFiles {
  private static final Logger LOG = LoggerFactory.getLogger(ProblemFiles.class);

  private ProblemFiles() {}

  /** Reads a problem in any registered {@link Format}, whatever the file is called. */
  public static ProblemFile read(Path file, ReadOptions options) {
    byte[] bytes = TextFiles.readBytes(file);
    Source source = new Source(file, TextFiles.decode(file, bytes));
    Format format = Formats.choose(source, options);
    Problem problem = format.reader().apply(source, options);
    String kind = problem.kind();
    String wanted = options.kind().orElse(kind);
    if (!wanted.equals(kind)) {
      throw source.error(
          source.first(),
          "this is a %s problem in %s format, not %s; leave out `problem`",
          kind,
          format.name(),
          wanted);
    }
    if (options.sense().filter(sense -> sense != problem.sense()).isPresent()) {
      throw source.error(
          source.first(),
          "a %s problem has the other sense; leave out `maximize` and `minimize`",
          kind);
    }
    if (options.sense().isPresent() && !source.senseIsOpen()) {
      LOG.warn(
          "`{}` has no effect on a {} problem, whose sense is fixed.",
          problem.sense().name().toLowerCase(Locale.ROOT),
          kind);
    }
    if (source.pickedInstance().isEmpty()) {
      source.pickInstance(List.of(stem(file)), options);
      if (options.instance().isPresent()) {
        LOG.warn("`instance` has no effect on a {} file, which holds one instance.", format.name());
      }
    }
    String name = source.pickedInstance().orElseThrow();
    return new ProblemFile(problem, format.name(), name, Digests.sha256(bytes), source.notices());
  }

  /**
   * Whether a file of this format may hold several instances, which only their names tell apart.
   */
  public static boolean holdsSeveralInstances(String format) {
    return Formats.all().anyMatch(known -> known.name().equals(format) && known.severalInstances());
  }

  /** Reads a JSON array of whole numbers or a TSPLIB tour, ready for {@code Problem.score}. */
  public static List<Integer> readSolution(Path file) {
    return SolutionReader.read(new Source(file, TextFiles.read(file)));
  }

  // A numeric ending is part of the name, as in Biq Mac's g05_60.0.
  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[A-Za-z]+$", "");
  }
}
