package org.qorral.slurm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qorral.circuit.InvalidInputException;
import org.qorral.client.Family;

/** vQPUs as plain processes on this machine, which share its cores and memory. */
final class LocalProcesses implements Launcher {
  private static final int MAX_VQPUS = 256;

  private final LaunchPlan plan;
  private final Map<String, String> environment;
  private final List<Process> started = new ArrayList<>();

  LocalProcesses(LaunchPlan plan) {
    this.plan = plan;
    Resources resources = plan.resources();
    List<String> forSlurm = resources.slurmSettings();
    if (!forSlurm.isEmpty()) {
      throw new InvalidInputException(
          "`local` takes only `cores` and `mem` of the resource settings; leave out SLURM's "
              + String.join(", ", forSlurm));
    }
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    long most = Math.max(1, Math.min(MAX_VQPUS, megabytes / 256));
    if (resources.vqpus() > most) {
      throw new InvalidInputException(
          "this machine has room for "
              + most
              + " local vQPUs, not "
              + resources.vqpus()
              + "; lower `n`, or use SLURM");
    }
    environment = new HashMap<>(plan.environment());
    environment.put(
        "QORRAL_CORES",
        String.valueOf(
            resources
                .cores()
                .orElse(
                    Math.max(1, Runtime.getRuntime().availableProcessors() / resources.vqpus()))));
    environment.put(
        "QORRAL_MEMORY_MB",
        String.valueOf(resources.megabytes().orElse(megabytes / resources.vqpus())));
  }

  @Override
  public String script() {
    return "#!/bin/sh\n"
        + Shell.exports(environment)
        + Processes.inBackground(plan.node(), plan).repeat(plan.resources().vqpus());
  }

  @Override
  public void start(Family family) {
    while (started.size() < plan.resources().vqpus()) {
      started.add(Processes.detach(plan.node(), environment, plan.log()));
    }
  }

  @Override
  public State state() {
    return started.stream().allMatch(Process::isAlive)
        ? new Starting()
        : new Failed("a vQPU ended");
  }

  @Override
  public void abort() {
    Processes.end(started.stream().map(Process::toHandle).toList());
  }
}
