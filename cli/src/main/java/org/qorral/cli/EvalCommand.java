package org.qorral.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.qorral.circuit.io.Json;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.pce.run.Documents;
import org.qorral.pce.Evaluation;
import org.qorral.pce.Model;
import org.qorral.pce.Outcome;
import org.qorral.pce.io.ProblemFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "eval",
    description = "Measure the correlators and the loss of one parameter vector.")
final class EvalCommand implements Runnable {
  @ParentCommand private Main main;
  @Mixin private FileOptions file;
  @Mixin private ModelOptions modelOptions;

  @Option(
      names = "--params",
      required = true,
      paramLabel = "ARRAY.json",
      description = "A JSON array of angles, such as a run's parameters.json.")
  private Path parametersFile;

  @Mixin private PoolOptions poolOptions;
  @Mixin private Output output;

  @Override
  public void run() {
    ProblemFile input = file.read();
    Execution execution = poolOptions.execution();
    long seed = poolOptions.where().seed(OptionalLong.empty());
    try (Cluster cluster = poolOptions.cluster(main.registry())) {
      Model model =
          modelOptions.model(
              input.problem(),
              modelOptions.preset(
                  input.problem(), execution.shotCount(), cluster.isNoisy(), Optional.empty()),
              cluster.maxQubits(),
              execution.options());
      double[] parameters = Angles.read(parametersFile, model);
      PoolCircuit estimator =
          poolOptions
              .where()
              .pool(cluster)
              .load(model.circuit(), model.encoding().measurements(), execution);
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
