package org.qorral.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.client.Family;
import org.qorral.client.Member;
import org.qorral.client.Registry;
import org.qorral.slurm.Raise;
import org.qorral.slurm.RaiseRequest;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "raise",
    description =
        "Start a family of vQPUs, with SLURM or on this machine, and wait until all answer.")
final class RaiseCommand implements Runnable {
  @ParentCommand private Main main;

  @Option(names = "-n", required = true, paramLabel = "N", description = "How many vQPUs.")
  private int count;

  @Option(names = "--family", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
  private String family = "default";

  @Option(
      names = "--grow",
      description = "Add to a family that exists, with its first raise's flags as defaults.")
  private boolean grow;

  @Mixin private PlaceOptions placeOptions;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Give up after this long. Default: wait while the job is pending.")
  private @Nullable Double timeout;

  @Option(names = "--dry-run", description = "Print the script, and start nothing.")
  private boolean dryRun;

  @Mixin private NodeOptions nodeOptions;
  @Mixin private Output output;

  @Override
  public void run() {
    Registry registry = main.registry();
    nodeOptions.check();
    if (grow && nodeOptions.isGiven()) {
      requireSameNoise(registry.get(family));
    }
    Raise raise = new Raise(registry, request(registry));
    if (dryRun) {
      String script = raise.script();
      output.print(() -> Json.text(Json.object().put("script", script)), () -> script);
      return;
    }
    try (Signals signals = new Signals(raise::stop)) {
      List<Member> members = raise.run();
      Roster roster = new Roster().add(registry.get(family), members);
      output.print(roster::json, roster::text);
    }
  }

  private void requireSameNoise(Family existing) {
    NodeOptions theirs =
        CommandLine.populateCommand(new NodeOptions(), existing.nodeFlags().toArray(String[]::new));
    if (!theirs.isSameAs(nodeOptions)) {
      throw new InvalidInputException(
          "the vQPUs of '"
              + family
              + "' have the flags "
              + existing.nodeFlags()
              + ", and --grow adds more like them; leave out --device and the like");
    }
  }

  private RaiseRequest request(Registry registry) {
    PlaceOptions where = grow ? placeOptions.over(registry.get(family).raiseFlags()) : placeOptions;
    return new RaiseRequest(
        family,
        grow,
        where.place(),
        where.resources(count),
        launcher(),
        where.flags(),
        nodeOptions.flags(),
        nodeOptions.deviceFile(),
        where.networkInterface(),
        Optional.ofNullable(timeout).map(seconds -> Converters.duration("--timeout", seconds)));
  }

  private static Path launcher() {
    String launcher = System.getProperty("qorral.launcher");
    if (launcher == null) {
      throw new InvalidInputException(
          "raise starts vQPUs through the qorral script; run it through that script too, not with java -jar");
    }
    return Path.of(launcher);
  }
}
