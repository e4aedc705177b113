package org.qorral.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalLong;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.internal.Json;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.internal.Documents;
import org.qorral.pce.Estimator;
import org.qorral.pce.Evaluation;
import org.qorral.pce.Model;
import org.qorral.pce.Outcome;
import org.qorral.pce.io.ProblemFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "eval",
    description = "Measure the correlators and the loss of one parameter vector.")
final class EvalCommand implements Runnable {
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
    ProblemFile input = modelOptions.read();
    Execution execution = poolOptions.execution();
    long seed = poolOptions.seed(OptionalLong.empty());
    try (Cluster cluster = poolOptions.cluster()) {
      Model model = modelOptions.model(input.problem(), cluster.maxQubits());
      double[] parameters = readParameters(model);
      Estimator estimator =
          cluster.pool().load(model.circuit(), model.encoding().measurements(), execution);
      Evaluation evaluation = model.evaluate(estimator, parameters, seed);
      Outcome outcome = Outcome.decode(model.problem(), evaluation.correlators(), seed);
      output.print(
          () -> {
            ObjectNode json = Documents.of(model).put("seed", seed);
            json.set("correlators", Json.of(evaluation.correlators()));
            json.set("loss", Json.number(evaluation.loss()));
            json.set("raw", Documents.of(outcome.raw()));
            json.set("refined", Documents.of(outcome.refined()));
            return Json.text(json);
          },
          () -> {
            Text text = new Text().model(input, model);
            if (!estimator.isExact()) {
              text.row("shots", execution.shotCount() + " per basis, seed " + seed);
            }
            return text.row("correlators", evaluation.correlators().toString())
                .row("loss", Text.number(evaluation.loss()))
                .solution("raw", model.problem(), outcome.raw())
                .solution("refined", model.problem(), outcome.refined())
                .toString();
          });
    }
  }

  private double[] readParameters(Model model) {
    JsonNode array = Json.read(parametersFile);
    if (!array.isArray()) {
      throw new InvalidInputException(
          parametersFile + ": expected a JSON array of angles, such as [0.1, 2.5]");
    }
    if (array.size() != model.circuit().parameters()) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s: holds %d angles, but the circuit with k = %d and %d layers has %d; give the -k, --layers and --ansatz of the run that made them",
              parametersFile,
              array.size(),
              model.encoding().order(),
              model.layers(),
              model.circuit().parameters()));
    }
    double[] angles = new double[array.size()];
    for (int i = 0; i < angles.length; i++) {
      angles[i] = array.get(i).doubleValue();
      if (!array.get(i).isNumber() || !Double.isFinite(angles[i])) {
        throw new InvalidInputException(
            parametersFile
                + ": entry "
                + (i + 1)
                + " is not a finite number; write angles in radians, without quotes");
      }
    }
    return angles;
  }
}
