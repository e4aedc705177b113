package org.qorral.cli;

import java.nio.file.Path;
import org.qorral.pce.io.ProblemFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** One problem's file. */
final class FileOptions {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A graph, a bin packing instance, a set of cities or a QUBO.")
  private Path file;

  @Mixin private InputOptions input;

  ProblemFile read() {
    return input.read(file);
  }
}
