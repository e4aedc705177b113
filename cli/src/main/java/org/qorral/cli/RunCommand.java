package org.qorral.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Batch;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Histogram;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.qasm.QasmCircuit;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.VqpuPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "run", description = "Run an OpenQASM 2 or 3 circuit, and print its counts.")
final class RunCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);
  private static final long SHOTS = 1024;
  private static final int MOST_BARS = 32;
  private static final int LONGEST_BAR = 40;

  @ParentCommand private Main main;

  @Parameters(paramLabel = "CIRCUIT.qasm", description = "The circuit.")
  private Path file;

  @Option(names = "--shots", paramLabel = "N", description = "Default: " + SHOTS + ".")
  private @Nullable Long shots;

  @Option(names = "--exact", description = "Print probabilities instead of counts.")
  private boolean exact;

  @Mixin private InputValues inputs;
  @Mixin private ClusterOptions clusterOptions;
  @Mixin private Output output;

  @Override
  public void run() {
    if (exact && shots != null) {
      throw new InvalidInputException("--exact takes no --shots; give one of them");
    }
    long seed = clusterOptions.seed(OptionalLong.empty());
    Sampling sampling =
        Sampling.of(
            exact ? 0 : Execution.shots(Objects.requireNonNullElse(shots, SHOTS)).shotCount(),
            seed);
    QasmCircuit circuit = inputs.read(file);
    circuit.notices().forEach(notice -> LOG.info("{}", notice));
    try (Cluster cluster = clusterOptions.cluster(main.registry(), false)) {
      VqpuPool pool = clusterOptions.pool(cluster);
      if (cluster.isNoisy() && circuit.firstDelay().isPresent()) {
        throw new InvalidInputException(
            circuit.firstDelay().get()
                + ": 'delay' is not supported on a device; remove it, and use --idle-relaxation");
      }
      Histogram histogram =
          pool.sample(
                  circuit.experiment(),
                  Batch.of(new double[0]),
                  options(circuit, cluster.isNoisy()),
                  sampling)
              .get(0);
      histogram.compilation().warnings().forEach(warning -> LOG.warn("{}", warning));
      ObjectNode json = Json.object();
      ObjectNode weights = json.putObject(exact ? "probabilities" : "counts");
      histogram
          .weights()
          .forEach((bits, weight) -> weights.set(circuit.spaced(bits), Json.number(weight)));
      json.put("shots", exact ? null : Long.valueOf(sampling.shots()))
          .put("seed", seed)
          .put("qubits", circuit.experiment().qubits())
          .put("method", histogram.compilation().method().label());
      json.put("discarded_weight", histogram.discardedWeight())
          .set("noise", Json.parse(pool.noiseJson().orElse("null"), "a vQPU's noise model"));
      json.set(
          "transpiled",
          Json.parse(histogram.compilation().reportJson().orElse("null"), "a vQPU's report"));
      output.print(() -> Json.text(json), () -> text(json, weights));
    }
  }

  /** A layout is given for the declared qubits, and the vQPU sees only those in use. */
  private CompileOptions options(QasmCircuit circuit, boolean noisy) {
    CompileOptions options = clusterOptions.options();
    List<Integer> layout = options.layout();
    if (layout.isEmpty()) {
      return noisy && circuit.declaredQubits() == 0
          ? options.withLayout(circuit.origins())
          : options;
    }
    if (layout.size() != circuit.declaredQubits()) {
      throw new InvalidInputException(
          circuit.declaredQubits() == 0
              ? "the circuit names physical qubits itself; leave out --layout"
              : "--layout must list the circuit's "
                  + circuit.declaredQubits()
                  + " qubits, not "
                  + layout.size());
    }
    return options.withLayout(circuit.origins().stream().map(layout::get).toList());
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
