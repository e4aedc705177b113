package org.qorral.cli.internal.family;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Signals;
import org.qorral.cli.internal.common.SpecCommand;
import org.qorral.client.Member;
import org.qorral.client.Registry;
import org.qorral.pce.run.Unused;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.slurm.Raise;
import org.qorral.slurm.RaiseRequest;
import org.qorral.worker.Vqpus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "raise",
    description =
        "Start a family of vQPUs, with SLURM or on this machine, and wait until all answer.")
public final class RaiseCommand extends SpecCommand {
  private static final Setting<Double> TIMEOUT =
      Setting.of(
              "timeout",
              Double.class,
              "SECONDS",
              "Give up after this long. Default: wait while the job is pending.")
          .allowing(seconds -> seconds >= 0.001 && seconds <= 1e9, "between 0.001 and 1e9 seconds");

  private final Registry registry;

  @Option(names = "-n", required = true, paramLabel = "N", description = "How many vQPUs.")
  private int count;

  @Option(names = "--family", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
  private String family = "default";

  @Option(
      names = "--grow",
      description = "Add to a family that exists, with its first raise's flags as defaults.")
  private boolean grow;

  @Mixin private PlaceOptions placeOptions;

  @Option(names = "--dry-run", description = "Print the script, and start nothing.")
  private boolean dryRun;

  @Mixin private Output output;

  public RaiseCommand(Registry registry) {
    this.registry = registry;
  }

  @Override
  protected List<Setting<?>> settings() {
    return Settings.join(List.of(List.of(TIMEOUT), Settings.KERNEL, Settings.NOISE));
  }

  @Override
  protected void run(RunSpec spec) {

    Vqpus.check(spec);
    if (grow) {
      if (registry.find(family).isEmpty()) {
        throw new InvalidInputException(
            "there is no family '"
                + family
                + "' in "
                + registry.home()
                + " to add to; leave out --grow, or set QORRAL_HOME");
      }
      Vqpus.requireLike(registry.get(family), spec);
    }
    Raise raise = new Raise(registry, request(spec));
    Unused.ofNoise(spec).warn();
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

  private RaiseRequest request(RunSpec spec) {
    PlaceOptions where = grow ? placeOptions.over(registry.get(family).raiseFlags()) : placeOptions;
    return new RaiseRequest(
        family,
        grow,
        where.place(),
        where.resources(count),
        launcher(),
        where.flags(),
        Vqpus.arguments(spec),
        Vqpus.deviceFile(spec),
        where.networkInterface(),
        spec.find(TIMEOUT).map(seconds -> Duration.ofMillis(Math.round(1000 * seconds))));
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
