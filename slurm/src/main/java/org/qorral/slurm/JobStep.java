package org.qorral.slurm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qorral.circuit.InvalidInputException;
import org.qorral.client.Family;

/** vQPUs as a step of the SLURM allocation that this process is in. */
final class JobStep implements Launcher {
  /** The batch script, salloc's shell and the like have step numbers from here up. */
  private static final long FIRST_SPECIAL_STEP = 0xFFFFFFF0L;

  private final LaunchPlan plan;
  private final Map<String, String> job;
  private final List<String> command;
  private final List<Process> started = new ArrayList<>();

  JobStep(LaunchPlan plan, Map<String, String> environment) {
    this.plan = plan;
    job = environment;
    if (!plan.resources().jobOptions().isEmpty()) {
      throw new InvalidInputException(
          plan.resources().jobOptions().get(0)
              + " is for a new job, but this is inside job "
              + environment.get("SLURM_JOB_ID")
              + "; leave it out, or add `new-job`");
    }
    int cores =
        plan.resources()
            .cores()
            .orElseGet(
                () -> Integer.parseInt(environment.getOrDefault("SLURM_CPUS_PER_TASK", "1")));
    List<String> options =
        new ArrayList<>(List.of("--job-name=" + plan.tag(), "--immediate=20", "--input=none"));
    options.addAll(plan.resources().sizeOptions(cores));
    // A shell from 'srun --pty' is itself a step, and holds the whole allocation.
    String step = environment.getOrDefault("SLURM_STEP_ID", "");
    options.add(
        step.matches("\\d{1,10}") && Long.parseLong(step) < FIRST_SPECIAL_STEP
            ? "--overlap"
            : "--exact");
    command = plan.srun(options);
  }

  @Override
  public String script() {
    return "#!/bin/sh\n"
        + Shell.exports(plan.environment())
        + Processes.inBackground(command, plan);
  }

  @Override
  public void start(Family family) {
    family.markSlurm();
    started.add(Processes.detach(command, withMemoryGrant(), plan.log()));
  }

  /**
   * The launcher sizes the heap by SLURM's variables, which salloc leaves unset for a default
   * grant.
   */
  private Map<String, String> withMemoryGrant() {
    Map<String, String> environment = new HashMap<>(plan.environment());
    if (plan.resources().megabytes().isEmpty()
        && !job.containsKey("SLURM_MEM_PER_CPU")
        && !job.containsKey("SLURM_MEM_PER_NODE")) {
      Matcher grant =
          Pattern.compile(" MinMemory(CPU|Node)=([1-9][\\d.]*[MGT]) ")
              .matcher(
                  Slurm.run(
                          List.of(
                              "scontrol",
                              "--oneliner",
                              "show",
                              "job",
                              job.getOrDefault("SLURM_JOB_ID", "")),
                          "")
                      .out());
      if (grant.find()) {
        environment.put(
            "SLURM_MEM_PER_" + grant.group(1).toUpperCase(Locale.ROOT),
            String.valueOf(Resources.parseMegabytes(grant.group(2))));
      }
    }
    return environment;
  }

  @Override
  public State state() {
    return started.stream().allMatch(Process::isAlive) ? new Starting() : new Failed("srun ended");
  }

  @Override
  public void abort() {
    Slurm.cancel(plan.tag());
    Processes.end(started.stream().map(Process::toHandle).toList());
  }
}
