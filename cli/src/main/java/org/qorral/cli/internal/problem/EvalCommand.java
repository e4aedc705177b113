package org.qorral.cli.internal.problem;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Text;
import org.qorral.client.Registry;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.pce.Evaluation;
import org.qorral.pce.Model;
import org.qorral.pce.Outcome;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.run.AngleFiles;
import org.qorral.pce.run.Documents;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.worker.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "eval",
    description = "Measure the correlators and the loss of one parameter vector.")
public final class EvalCommand extends ProblemCommand {
  private final Registry registry;

  @Option(
      names = "--params",
      required = true,
      paramLabel = "ARRAY.json",
      description = "A JSON array of angles, such as a run's parameters.json.")
  private Path parametersFile;

  @Mixin private Output output;

  public EvalCommand(Registry registry) {
    this.registry = registry;
  }

  @Override
  protected List<Setting<?>> settings() {
    return Settings.join(List.of(Settings.INPUT, Settings.evaluation()));
  }

  @Override
  protected void run(RunSpec spec) {
    ProblemFile input = read(spec);
    try (Cluster cluster = Cluster.of(spec, registry)) {
      RunPlan plan = RunPlan.resolveCircuit(spec, input.problem(), cluster.hardware());
      Model model = plan.model();
      long seed = plan.get(Settings.SEED);
      double[] parameters = AngleFiles.read(parametersFile, model);
      PoolCircuit estimator = cluster.pool().load(plan);
      plan.withMethod(estimator.compilation().method()).unused().warn();
      estimator.announce();
      Evaluation evaluation = model.evaluate(estimator, parameters, seed);
      Outcome outcome = Outcome.decode(model.problem(), evaluation.correlators(), seed);
      output.print(
          () -> {
            ObjectNode json = Documents.of(model).put("seed", seed);
            json.setAll((ObjectNode) Json.parse(estimator.toJson(), "the pool"));
            json.set("correlators", Json.of(evaluation.correlators()));
            json.set("loss", Json.number(evaluation.loss()));
            json.set("raw", Documents.of(outcome.raw()));
            json.set("refined", Documents.of(outcome.refined()));
            return Json.text(json);
          },
          () -> {
            Text text = new Text().model(input, model);
            text.backend(Json.parse(estimator.toJson(), "the pool"));
            if (!estimator.isExact()) {
              text.row("seed", String.valueOf(seed));
            }
            return text.row("correlators", evaluation.correlators().toString())
                .row("loss", Text.number(evaluation.loss()))
                .solution("raw", model.problem(), outcome.raw())
                .solution("refined", model.problem(), outcome.refined())
                .toString();
          });
    }
  }
}
