package org.qorral.slurm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.client.Family;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** vQPUs as the tasks of a new SLURM job. */
final class BatchJob implements Launcher {
  private static final Logger LOG = LoggerFactory.getLogger(BatchJob.class);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

  private final LaunchPlan plan;
  private final List<String> options = new ArrayList<>();
  private String job = "";
  private State state = new Starting();
  private Duration pause = Duration.ofSeconds(1);
  private long askedNanos;

  BatchJob(LaunchPlan plan) {
    this.plan = plan;
    if (plan.log().toString().contains("\\")) {
      throw new InvalidInputException(
          "SLURM cannot write a log to a path with a backslash; choose another QORRAL_HOME");
    }
    options.addAll(
        List.of(
            "--job-name=" + plan.tag(),
            "--output=" + plan.log().toString().replace("%", "%%"),
            "--open-mode=append",
            "--no-kill"));
    options.addAll(plan.resources().sizeOptions(cores()));
    options.addAll(plan.resources().jobOptions());
  }

  private int cores() {
    return plan.resources().cores().orElse(1);
  }

  @Override
  public String script() {
    // Since SLURM 22.05, srun does not inherit the cores per task.
    return "#!/bin/sh\n"
        + options.stream().map(Shell::directive).collect(Collectors.joining())
        + Shell.exports(plan.environment())
        + "exec "
        + Shell.line(
            plan.srun(
                List.of("--ntasks=" + plan.resources().vqpus(), "--cpus-per-task=" + cores())))
        + "\n";
  }

  /** The options are repeated here, because SBATCH_ variables would override the script's. */
  private List<String> sbatch(String mode) {
    return Stream.concat(Stream.of("sbatch", mode), options.stream()).toList();
  }

  @Override
  public void validate() {
    Slurm.Reply reply = Slurm.run(sbatch("--test-only"), script());
    if (reply
        .err()
        .matches("(?si).*(configuration source|Unable to contact|timed out|slurm\\.conf).*")) {
      throw new LaunchException(
          "SLURM does not answer ("
              + reply.complaint()
              + "); try again later, or raise with `local`");
    }
    if (reply.code() != 0) {
      throw new InvalidInputException(
          "SLURM refuses this job ("
              + reply.complaint()
              + "); change the request, which `dry-run` prints");
    }
  }

  @Override
  public void start(Family family) {
    family.markSlurm();
    job = Slurm.succeed(sbatch("--parsable"), script()).strip().replaceAll("(?s).*\\n|;.*", "");
    askedNanos = System.nanoTime();
    LOG.info("Submitted job {}.", job);
  }

  /** Queries SLURM at growing intervals, to spare a scheduler that all users share. */
  @Override
  public State state() {
    if (System.nanoTime() - askedNanos >= pause.toNanos()) {
      try {
        state = Slurm.jobs(plan.tag()).stream().findFirst().map(this::stateOf).orElse(ended());
      } catch (LaunchException e) {
        state = new Queued("SLURM does not answer just now (" + e.getMessage() + ")");
      }
      askedNanos = System.nanoTime();
      pause = Collections.min(List.of(pause.plusMillis(250), LONGEST_PAUSE));
    }
    return state;
  }

  private State stateOf(Slurm.Entry entry) {
    return switch (entry.state()) {
      case "RUNNING" -> new Starting();
      case "COMPLETING" -> ended();
      default ->
          new Queued(
              "Job "
                  + job
                  + " is "
                  + entry.state().toLowerCase(Locale.ROOT)
                  + ", for the reason "
                  + entry.reason());
    };
  }

  private State ended() {
    return new Failed("job " + job + " ended");
  }

  @Override
  public void abort() {
    Slurm.cancel(plan.tag());
  }
}
