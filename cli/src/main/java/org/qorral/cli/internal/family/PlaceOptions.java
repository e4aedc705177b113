package org.qorral.cli.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.slurm.RaiseRequest;
import org.qorral.slurm.Resources;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that say where vQPUs run, and with what. */
final class PlaceOptions {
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

  /**
   * These flags again, for a later --grow. The number of nodes goes with one raise's number of
   * vQPUs.
   */
  List<String> flags() {
    Stream<String> valued =
        Stream.of(
                flag("cores", cores),
                flag("mem", memory),
                flag("time", time),
                flag("gpus", gpus),
                flag("partition", partition),
                flag("account", account),
                flag("qos", qos),
                flag("interface", networkInterface))
            .flatMap(Optional::stream);
    Stream<String> switches =
        Stream.of(local ? "--local" : "", newJob ? "--new-job" : "")
            .filter(flag -> !flag.isEmpty());
    return Stream.of(switches, valued, sbatch.stream().map(option -> "--sbatch=" + option))
        .flatMap(flags -> flags)
        .toList();
  }

  private static Optional<String> flag(String name, @Nullable Object value) {
    return Optional.ofNullable(value).map(given -> "--" + name + "=" + given);
  }

  /**
   * With an earlier raise's flags as defaults, unless these move between SLURM and this machine.
   */
  PlaceOptions over(List<String> earlier) {
    if (earlier.contains("--local") ? newJob : local) {
      return this;
    }
    PlaceOptions merged = new PlaceOptions();
    new CommandLine(merged)
        .setOverwrittenOptionsAllowed(true)
        .parseArgs(
            Stream.concat(earlier.stream(), flags().stream()).distinct().toArray(String[]::new));
    merged.nodes = nodes;
    return merged;
  }

  RaiseRequest.Place place() {
    if (local && newJob) {
      throw new InvalidInputException("--local and --new-job contradict each other; give one");
    }
    return local
        ? RaiseRequest.Place.LOCAL
        : newJob ? RaiseRequest.Place.NEW_JOB : RaiseRequest.Place.SLURM;
  }

  Resources resources(int vqpus) {
    Stream<String> named =
        Stream.of(flag("partition", partition), flag("account", account), flag("qos", qos))
            .flatMap(Optional::stream);
    List<String> jobOptions =
        Stream.concat(
                named,
                sbatch.stream().map(option -> option.startsWith("-") ? option : "--" + option))
            .toList();
    return new Resources(
        vqpus,
        Optional.ofNullable(cores),
        Optional.ofNullable(memory).map(Resources::parseMegabytes),
        Optional.ofNullable(nodes),
        Optional.ofNullable(gpus),
        Optional.ofNullable(time),
        jobOptions);
  }

  Optional<String> networkInterface() {
    return Optional.ofNullable(networkInterface);
  }
}
