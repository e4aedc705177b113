package org.qorral.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.client.Registry;
import org.qorral.pce.run.Documents;
import org.qorral.study.internal.Flags;
import org.qorral.study.internal.Instance;
import org.qorral.study.internal.Lab;
import org.qorral.study.internal.Trial;
import picocli.CommandLine;

/** Reads a cell's flags as {@code solve} does. Cells that ask for the same vQPUs share them. */
final class FlagLab implements Lab, AutoCloseable {
  private final Registry registry;
  private final SolveOptions options = new SolveOptions();
  private final CommandLine parser = Main.configured(new CommandLine(options));
  private final Map<String, Cluster> clusters = new HashMap<>();

  FlagLab(Registry registry) {
    this.registry = registry;
  }

  @Override
  public synchronized Trial prepare(Instance instance, Flags flags) {
    try {
      parser.parseArgs(flags.arguments().toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new InvalidInputException(String.valueOf(e.getMessage()), e);
    }
    Optional<NoiseModel> noise = options.pool().where().noise();
    String placement =
        Stream.of("--vqpus", "--threads", "--backend", "--family")
            .map(name -> flags.get(name, ""))
            .toList()
            .toString();
    Cluster cluster =
        flags.has("--family")
            ? family(flags, noise)
            : clusters.computeIfAbsent(
                placement + noise.map(NoiseModel::toJson), key -> options.pool().cluster(registry));
    SolveOptions.Choice choice =
        options.choose(instance.file().problem(), cluster, 1, OptionalLong.empty());
    return new Trial(
        choice.model(), choice.settings(), noise, cluster::pool, !flags.has("--family"));
  }

  /**
   * A family's noise is fixed, so a study may name several. Each cell takes the one that suits it.
   */
  private Cluster family(Flags flags, Optional<NoiseModel> noise) {
    if (flags.has("--threads") || flags.has("--backend") || flags.has("--precision")) {
      throw new InvalidInputException(
          "--threads, --precision and --backend are for vQPUs in this process; with --family, give them to 'qorral raise'");
    }
    Optional<JsonNode> wanted = noise.map(NoiseModel::toJson).map(Documents::noiseIdentity);
    for (String name : flags.list("--family", "")) {
      Cluster whole =
          clusters.computeIfAbsent(
              name, key -> Cluster.family(registry, name, flags.count("--wait-for", 0)));
      if (whole.pool().noiseJson().map(Documents::noiseIdentity).equals(wanted)) {
        int count = flags.count("--vqpus", 0);
        return count == 0
            ? whole
            : clusters.computeIfAbsent(
                name + " " + count, key -> Cluster.part(registry.get(name), count));
      }
    }
    throw new InvalidInputException(
        "no family of "
            + flags.get("--family", "")
            + " simulates "
            + noise.map(NoiseModel::toJson).orElse("an ideal device")
            + "; give the study the families' --device flags, or raise such a family and add it to --family");
  }

  @Override
  public synchronized void close() {
    clusters.values().forEach(Cluster::close);
  }
}
