package org.qorral.cli.internal.problem;

import java.nio.file.Path;
import org.qorral.cli.internal.common.SpecCommand;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import picocli.CommandLine.Parameters;

/** A command whose operand is a problem's file. */
abstract class ProblemCommand extends SpecCommand {
  static final String ANY_PROBLEM = "A graph, a bin packing instance, a set of cities or a QUBO.";

  @Parameters(index = "0", paramLabel = "FILE", description = ANY_PROBLEM)
  private Path file;

  final ProblemFile read(RunSpec spec) {
    return Inputs.problem(spec.with(Settings.FILE, file.toString()));
  }
}
