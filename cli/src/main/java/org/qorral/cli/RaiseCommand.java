package org.qorral.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.internal.Json;
import org.qorral.client.Family;
import org.qorral.client.Member;
import org.qorral.client.Registry;
import org.qorral.slurm.internal.Raise;
import org.qorral.slurm.internal.RaiseRequest;
import org.qorral.slurm.internal.Resources;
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

  @Option(names = "--grow", description = "Add to a family that exists, also while a run uses it.")
  private boolean grow;

  @Option(names = "--local", description = "Start plain processes here, without SLURM.")
  private boolean local;

  @Option(names = "--new-job", description = "Submit a job even from inside an allocation.")
  private boolean newJob;

  @Option(
      names = {"-c", "--cores"},
      paramLabel = "N",
      description = "Per vQPU. Default: 1; the allocation's; or with --local, an equal share.")
  private @Nullable Integer cores;

  @Option(
      names = "--mem",
      paramLabel = "SIZE",
      description = "Per vQPU, such as 2G. Default: the cluster's.")
  private @Nullable String memory;

  @Option(
      names = {"-t", "--time"},
      paramLabel = "LIMIT",
      description = "As sbatch takes it, such as 01:00:00. Default: the partition's.")
  private @Nullable String time;

  @Option(
      names = {"-N", "--nodes"},
      paramLabel = "N",
      description = "The nodes to spread over.")
  private @Nullable Integer nodes;

  @Option(names = "--gpus", paramLabel = "N", description = "GPUs to request per vQPU.")
  private @Nullable Integer gpus;

  @Option(
      names = {"-p", "--partition"},
      paramLabel = "NAME",
      description = "SLURM's partition.")
  private @Nullable String partition;

  @Option(
      names = {"-A", "--account"},
      paramLabel = "NAME",
      description = "SLURM's account.")
  private @Nullable String account;

  @Option(names = "--qos", paramLabel = "NAME", description = "SLURM's quality of service.")
  private @Nullable String qos;

  @Option(
      names = "--sbatch",
      paramLabel = "NAME=VALUE",
      description = "Any further sbatch option, such as constraint=avx512. Repeatable.")
  private List<String> sbatch = new ArrayList<>();

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description = "The network to listen on, such as ib0. Default: auto; with --local, loopback.")
  private @Nullable String networkInterface;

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
    nodeOptions.settings(1);
    if (grow && nodeOptions.isGiven()) {
      requireSameNoise(registry.get(family));
    }
    Raise raise = new Raise(registry, request());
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

  private RaiseRequest request() {
    if (local && newJob) {
      throw new InvalidInputException("--local and --new-job contradict each other; give one");
    }
    List<String> jobOptions = new ArrayList<>();
    Optional.ofNullable(partition).ifPresent(name -> jobOptions.add("--partition=" + name));
    Optional.ofNullable(account).ifPresent(name -> jobOptions.add("--account=" + name));
    Optional.ofNullable(qos).ifPresent(name -> jobOptions.add("--qos=" + name));
    sbatch.forEach(option -> jobOptions.add(option.startsWith("-") ? option : "--" + option));
    Resources resources =
        new Resources(
            count,
            Optional.ofNullable(cores),
            Optional.ofNullable(memory).map(Resources::parseMegabytes),
            Optional.ofNullable(nodes),
            Optional.ofNullable(gpus),
            Optional.ofNullable(time),
            jobOptions);
    RaiseRequest.Place place =
        local
            ? RaiseRequest.Place.LOCAL
            : newJob ? RaiseRequest.Place.NEW_JOB : RaiseRequest.Place.SLURM;
    return new RaiseRequest(
        family,
        grow,
        place,
        resources,
        launcher(),
        nodeOptions.flags(),
        nodeOptions.deviceFile(),
        Optional.ofNullable(networkInterface),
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
