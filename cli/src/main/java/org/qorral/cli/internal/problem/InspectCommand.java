package org.qorral.cli.internal.problem;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Text;
import org.qorral.pce.Model;
import org.qorral.pce.Solution;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.run.Documents;
import org.qorral.pce.run.Hardware;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Precision;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.simulator.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "inspect",
    description = "Show what was read from a file, what it needs, and a given solution's score.")
public final class InspectCommand extends ProblemCommand {

  @Option(
      names = "--solution",
      paramLabel = "FILE",
      description = "A JSON array or a TSPLIB tour to score.")
  private @Nullable Path solutionFile;

  @Mixin private Output output;

  @Override
  protected List<Setting<?>> settings() {
    return Settings.join(List.of(Settings.INPUT, Settings.MODEL));
  }

  @Override
  protected void run(RunSpec spec) {
    ProblemFile input = read(spec);
    // What fits any vQPU, since the run may be meant for a larger machine than this one.
    Hardware largest =
        new Hardware(
            1, Simulator.scalar().maxQubits(Long.MAX_VALUE), Optional.empty(), Precision.DOUBLE);
    Model model = RunPlan.resolveCircuit(spec, input.problem(), largest).model();
    Optional<Solution> solution =
        Optional.ofNullable(solutionFile).map(file -> Inputs.solution(model.problem(), file));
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
}
