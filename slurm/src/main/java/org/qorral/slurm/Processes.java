package org.qorral.slurm;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qorral.circuit.concurrent.Polling;

/** Processes on this machine that outlive the command that started them. */
final class Processes {
  private static final Duration GRACE = Duration.ofSeconds(3);

  private Processes() {}

  static String inBackground(List<String> command, LaunchPlan plan) {
    return Shell.line(command) + " >>" + Shell.quote(plan.log().toString()) + " 2>&1 &\n";
  }

  /** In a session of its own, so that neither Ctrl-C nor a closed terminal reaches it. */
  static Process detach(List<String> command, Map<String, String> environment, Path log) {
    String detacher = Files.isExecutable(Path.of("/usr/bin/setsid")) ? "/usr/bin/setsid" : "nohup";
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(detacher), command.stream()).toList())
            .redirectInput(new File("/dev/null"))
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
            .redirectErrorStream(true);
    builder.environment().putAll(environment);
    // Under sbatch --ntasks-per-node or several nodes, these would force the job's shape on a step.
    builder
        .environment()
        .keySet()
        .removeAll(
            List.of(
                "SLURM_NNODES",
                "SLURM_JOB_NUM_NODES",
                "SLURM_NTASKS_PER_NODE",
                "SLURM_TRES_PER_TASK"));
    try {
      return builder.start();
    } catch (IOException e) {
      throw new LaunchException("cannot start " + command.get(0) + ": " + e.getMessage(), e);
    }
  }

  /**
   * The process with this id, but only if its command line still has an argument with this
   * beginning.
   */
  static Optional<ProcessHandle> withArgument(long pid, String beginning) {
    return ProcessHandle.of(pid)
        .filter(process -> arguments(process).anyMatch(argument -> argument.startsWith(beginning)));
  }

  private static Stream<String> arguments(ProcessHandle process) {
    try {
      // Reads /proc, because ProcessHandle cuts a command line off at 4096 bytes.
      return Stream.of(
          new String(
                  Files.readAllBytes(Path.of("/proc/" + process.pid() + "/cmdline")),
                  StandardCharsets.UTF_8)
              .split("\0"));
    } catch (IOException e) {
      return process.info().arguments().stream().flatMap(Stream::of);
    }
  }

  /** Asks the processes to end, and kills those that do not, such as frozen ones. */
  static void end(List<ProcessHandle> processes) {
    processes.forEach(ProcessHandle::destroy);
    awaitEnd(processes);
    processes.forEach(ProcessHandle::destroyForcibly);
    awaitEnd(processes);
  }

  /** A process that has ended has no command line, even while no parent has collected it. */
  private static void awaitEnd(List<ProcessHandle> processes) {
    Polling.until(
        GRACE,
        () ->
            processes.stream()
                .noneMatch(
                    process ->
                        process.isAlive()
                            && arguments(process).anyMatch(argument -> !argument.isEmpty())));
  }
}
