package org.qorral.cli;

import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.Sense;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The flags that say how a problem's file is read. */
final class InputOptions {
  private static final Logger LOG = LoggerFactory.getLogger(InputOptions.class);

  /** The registered problems, which are looked up only when help or completion needs them. */
  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ProblemTypes.kinds().iterator();
    }
  }

  @Option(
      names = "--problem",
      paramLabel = "KIND",
      completionCandidates = Kinds.class,
      description = "One of ${COMPLETION-CANDIDATES}, where the file's content leaves it open.")
  private @Nullable String kind;

  @Option(names = "--maximize", description = "The sense of a QUBO or Ising file.")
  private boolean maximize;

  @Option(names = "--minimize", description = "The other sense, and the default.")
  private boolean minimize;

  @Option(
      names = "--instance",
      paramLabel = "NAME",
      description = "The name or number of one of several instances in the file.")
  private @Nullable String instance;

  ProblemFile read(Path file) {
    ReadOptions options = ReadOptions.defaults();
    options = kind == null ? options : options.withKind(kind);
    options = instance == null ? options : options.withInstance(instance);
    if (maximize && minimize) {
      throw new InvalidInputException("--maximize and --minimize contradict each other; give one");
    }
    options =
        maximize || minimize
            ? options.withSense(maximize ? Sense.MAXIMIZE : Sense.MINIMIZE)
            : options;
    ProblemFile input = ProblemFiles.read(file, options);
    input.notices().forEach(notice -> LOG.info("{}", notice));
    return input;
  }
}
