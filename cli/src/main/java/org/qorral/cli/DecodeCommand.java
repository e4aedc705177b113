package org.qorral.cli;

import org.qorral.coordinator.SavedRun;
import org.qorral.pce.run.Counts;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.qorral.circuit.Axis;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.pce.run.Documents;
import org.qorral.pce.Encoding;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "decode",
    description = "Turn the counts of an exported circuit into a solution, as solve does.")
final class DecodeCommand implements Runnable {
  @Mixin private FileOptions file;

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
  public void run() {
    if (counts.size() != Axis.values().length) {
      throw new InvalidInputException("--counts takes three files, and is given once");
    }
    SavedRun saved = SavedRun.open(run);
    Problem problem = saved.problem(file.read());
    Encoding encoding = saved.encoding();
    List<Counts> bases = counts.stream().map(path -> Counts.read(path, encoding.qubits())).toList();
    double[] values =
        encoding.measurements().stream()
            .flatMapToDouble(
                measurement ->
                    IntStream.range(0, measurement.size())
                        .mapToDouble(
                            i ->
                                bases
                                    .get(
                                        List.of(Axis.values()).indexOf(measurement.basis().axis(0)))
                                    .correlator(measurement.mask(i))))
            .toArray();
    List<Double> correlators =
        IntStream.range(0, encoding.variables())
            .mapToObj(variable -> values[encoding.position(variable)])
            .toList();
    Outcome outcome = Outcome.decode(problem, correlators, seed);
    ObjectNode json =
        Json.object()
            .put("problem", problem.kind())
            .put("variables", problem.variables())
            .put("qubits", encoding.qubits());
    json.set("correlators", Json.of(correlators));
    json.set("raw", Documents.of(outcome.raw()));
    json.set("refined", Documents.of(outcome.refined()));
    json.set("control", Documents.of(outcome.control()));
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
