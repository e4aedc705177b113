package org.qorral.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.pce.run.Documents;
import org.qorral.pce.Model;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.simulator.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "inspect",
    description = "Show what was read from a file, what it needs, and a given solution's score.")
final class InspectCommand implements Runnable {
  @Mixin private FileOptions file;
  @Mixin private ModelOptions modelOptions;

  @Option(
      names = "--solution",
      paramLabel = "FILE",
      description = "A JSON array or a TSPLIB tour to score.")
  private @Nullable Path solutionFile;

  @Mixin private Output output;

  @Override
  public void run() {
    ProblemFile input = file.read();
    // What fits any vQPU, since the run may be meant for a larger machine than this one.
    Model model =
        modelOptions.model(
            input.problem(),
            modelOptions.preset(input.problem(), 0, false, Optional.empty()),
            Simulator.scalar().maxQubits(Long.MAX_VALUE),
            CompileOptions.defaults());
    Optional<Solution> solution =
        Optional.ofNullable(solutionFile).map(file -> score(model.problem(), file));
    output.print(
        () -> {
          ObjectNode json =
              Documents.of(model).put("name", input.name()).put("format", input.format());
          solution.map(Documents::of).ifPresent(json::setAll);
          return Json.text(json);
        },
        () -> {
          Text text = new Text().model(input, model);
          solution.ifPresent(scored -> text.solution("solution", model.problem(), scored));
          return text.toString();
        });
  }

  static Solution score(Problem problem, Path file) {
    List<Integer> values = ProblemFiles.readSolution(file);
    try {
      return problem.score(values);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    }
  }
}
