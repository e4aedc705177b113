package org.qorral.cli.internal.problem;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Text;
import org.qorral.coordinator.SavedRun;
import org.qorral.pce.Encoding;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;
import org.qorral.pce.run.Counts;
import org.qorral.pce.run.Documents;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "decode",
    description = "Turn the counts of an exported circuit into a solution, as solve does.")
public final class DecodeCommand extends ProblemCommand {

  @Option(
      names = "--run",
      required = true,
      paramLabel = "DIR",
      description = "The solve whose circuit was exported.")
  private Path run;

  @Option(
      names = "--counts",
      required = true,
      arity = "3",
      hideParamSyntax = true,
      paramLabel = "X.json Y.json Z.json",
      description =
          "For each basis, a JSON object from bit string to count, with qubit 0 rightmost.")
  private List<Path> counts;

  @Option(names = "--seed", paramLabel = "S", description = "For the control. Default: 1.")
  private long seed = 1;

  @Mixin private Output output;

  @Override
  protected List<Setting<?>> settings() {
    return Settings.INPUT;
  }

  @Override
  protected void run(RunSpec spec) {
    SavedRun saved = SavedRun.openFinished(run);
    Problem problem = saved.problem(read(spec));
    Encoding encoding = saved.encoding();
    List<Double> correlators = Counts.correlators(encoding, counts);
    Outcome outcome = Outcome.decode(problem, correlators, seed);
    ObjectNode json =
        Json.object()
            .put("problem", problem.kind())
            .put("variables", problem.variables())
            .put("qubits", encoding.qubits());
    json.set("correlators", Json.of(correlators));
    json.setAll(Documents.of(outcome));
    output.print(
        () -> Json.text(json),
        () ->
            new Text()
                .solution("raw", problem, outcome.raw())
                .solution("refined", problem, outcome.refined())
                .solution("control", problem, outcome.control())
                .row("solution", outcome.refined().values().toString())
                .toString());
  }
}
