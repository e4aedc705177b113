package org.qorral.cli.internal.circuit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.qorral.circuit.Histogram;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.qasm.QasmCircuit;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.SpecCommand;
import org.qorral.cli.internal.common.Text;
import org.qorral.client.Registry;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.worker.CircuitRun;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run an OpenQASM 2 or 3 circuit, and print its counts.")
public final class RunCommand extends SpecCommand {
  private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);
  private static final Setting<Long> SHOTS =
      Settings.SHOTS.withHelp("N", "Default: 1024.").withDefault(1024L);
  private static final int MOST_BARS = 32;
  private static final int LONGEST_BAR = 40;

  private final Registry registry;

  @Parameters(paramLabel = "CIRCUIT.qasm", description = "The circuit.")
  private Path file;

  @Option(names = "--exact", description = "Print probabilities instead of counts.")
  private boolean exact;

  @Mixin private InputValues inputs;
  @Mixin private Output output;

  public RunCommand(Registry registry) {
    this.registry = registry;
  }

  @Override
  protected List<Setting<?>> settings() {
    return Settings.join(List.of(List.of(SHOTS), Settings.SIMULATION, Settings.vqpus()));
  }

  @Override
  protected void run(RunSpec spec) {
    if (exact && spec.has(SHOTS)) {
      throw new InvalidInputException("--exact takes no --shots; give one of them");
    }
    QasmCircuit circuit = inputs.read(file);
    circuit.notices().forEach(notice -> LOG.info("{}", notice));
    CircuitRun run =
        CircuitRun.of(circuit, exact ? spec : spec.with(Settings.SHOTS, spec.get(SHOTS)), registry);
    Histogram histogram = run.histogram();
    ObjectNode json = Json.object();
    ObjectNode weights = json.putObject(exact ? "probabilities" : "counts");
    histogram
        .weights()
        .forEach((bits, weight) -> weights.set(circuit.spaced(bits), Json.number(weight)));
    json.put("shots", exact ? null : spec.get(SHOTS))
        .put("seed", run.sampling().seed())
        .put("qubits", circuit.experiment().qubits())
        .put("method", histogram.compilation().method().label())
        .put("discarded_weight", histogram.discardedWeight());
    json.set("noise", Json.parse(run.noiseJson().orElse("null"), "a vQPU's noise model"));
    json.set(
        "transpiled",
        Json.parse(histogram.compilation().reportJson().orElse("null"), "a vQPU's report"));
    output.print(() -> Json.text(json), () -> text(json, weights));
  }

  private String text(JsonNode json, JsonNode weights) {
    Text text =
        new Text()
            .row(
                "circuit",
                json.get("qubits")
                    + " qubit(s) in use, "
                    + json.get("method").asText()
                    + (json.hasNonNull("noise") ? " on " + json.at("/noise/device").asText() : ""));
    if (!exact) {
      text.row("shots", json.get("shots") + ", seed " + json.get("seed"));
    }
    if (json.get("discarded_weight").asDouble() > 0) {
      text.row(
          "bonds",
          "the limit discards a weight of "
              + Text.rounded(json.get("discarded_weight").asDouble()));
    }
    double largest = weights.valueStream().mapToDouble(JsonNode::asDouble).max().orElseThrow();
    text.table(
        weights
            .propertyStream()
            .sorted(Comparator.comparingDouble(entry -> -entry.getValue().asDouble()))
            .limit(MOST_BARS)
            .sorted(Map.Entry.comparingByKey())
            .map(
                entry ->
                    List.of(
                        entry.getKey(),
                        exact
                            ? Text.rounded(entry.getValue().asDouble())
                            : entry.getValue().toString(),
                        "#"
                            .repeat(
                                (int)
                                    Math.round(
                                        LONGEST_BAR * entry.getValue().asDouble() / largest))))
            .toList());
    return (weights.size() > MOST_BARS
            ? text.line(
                "These are the "
                    + MOST_BARS
                    + " commonest of "
                    + weights.size()
                    + " outcomes; --json has all.")
            : text)
        .toString();
  }
}
