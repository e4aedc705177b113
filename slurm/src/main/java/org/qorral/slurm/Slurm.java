package org.qorral.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.circuit.concurrent.Polling;

/** SLURM's commands. No shell is involved. */
public final class Slurm {
  private static final Duration DEADLINE = Duration.ofMinutes(2);

  record Reply(int code, String out, String err) {
    /** SLURM's own words, on one line. */
    String complaint() {
      return err.lines()
          .map(line -> line.replaceAll("^(s\\w+: )?(error: |fatal: )?", ""))
          .distinct()
          .collect(Collectors.joining("; "));
    }
  }

  /** A job or a step. A step has no state. */
  record Entry(String id, String state, String reason, String name) {}

  private Slurm() {}

  /** Empty where SLURM's commands cannot be run. */
  public static Optional<String> version() {
    try {
      return Optional.of(succeed(List.of("sbatch", "--version"), "").strip());
    } catch (LaunchException e) {
      return Optional.empty();
    }
  }

  static Reply run(List<String> command, String input) {
    ProcessBuilder builder = new ProcessBuilder(command);
    // A user's defaults for listing and cancelling could hide a job, or ask a question. And a job
    // submitted from within another must not inherit its size.
    builder
        .environment()
        .keySet()
        .removeIf(
            name ->
                name.matches("SQUEUE_.*|SCANCEL_.*|SLURM_(?!CONF|JWT).*|QORRAL_(CORES|MEMORY_MB)"));
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new LaunchException(
          command.get(0) + " cannot be run here; use a machine with SLURM, or raise with `local`",
          e);
    }
    try {
      CompletableFuture<String> out = drain(process.getInputStream());
      CompletableFuture<String> err = drain(process.getErrorStream());
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(StandardCharsets.UTF_8));
      } catch (IOException e) {
        // The command has refused its options and exited, with the reason on standard error.
      }
      if (!process.waitFor(DEADLINE.toSeconds(), TimeUnit.SECONDS)) {
        throw new LaunchException(
            command.get(0)
                + " did not answer in "
                + DEADLINE.toMinutes()
                + " minutes; try again when SLURM does");
      }
      return new Reply(process.exitValue(), out.join(), err.join());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new LaunchException("interrupted while waiting for " + command.get(0), e);
    } finally {
      process.destroyForcibly();
    }
  }

  private static CompletableFuture<String> drain(InputStream stream) {
    return CompletableFuture.supplyAsync(
        () -> {
          try (stream) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
          } catch (IOException e) {
            return "";
          }
        },
        task -> DaemonThreads.named("qorral-slurm").newThread(task).start());
  }

  static String succeed(List<String> command, String input) {
    Reply reply = run(command, input);
    if (reply.code() != 0) {
      throw new LaunchException(command.get(0) + " failed: " + reply.complaint());
    }
    return reply.out();
  }

  /** The user's jobs that are not over and whose name begins with {@code prefix}. */
  static List<Entry> jobs(String prefix) {
    return list(prefix, "--format=%A|%T|%r|%j");
  }

  static List<Entry> steps(String prefix) {
    return list(prefix, "--steps", "--format=%i|||%j");
  }

  private static List<Entry> list(String prefix, String... options) {
    List<String> command =
        Stream.concat(Stream.of("squeue", "--noheader", "--all", "--me"), Stream.of(options))
            .toList();
    return succeed(command, "")
        .lines()
        .map(line -> line.split("\\|", 4))
        .filter(cells -> cells.length == 4 && cells[3].startsWith(prefix))
        .map(cells -> new Entry(cells[0], cells[1], cells[2], cells[3]))
        .toList();
  }

  /** Cancels by name and never by a stored id, which SLURM may have given to another job by now. */
  static int cancel(String prefix) {
    List<Entry> jobs = jobs(prefix);
    // A step of the user's own allocation ends, and the allocation stays.
    List<Entry> steps =
        steps(prefix).stream()
            .filter(step -> jobs.stream().noneMatch(job -> step.id().startsWith(job.id() + ".")))
            .toList();
    List<String> ids = Stream.concat(jobs.stream(), steps.stream()).map(Entry::id).toList();
    if (!ids.isEmpty()) {
      try {
        succeed(Stream.concat(Stream.of("scancel", "--quiet"), ids.stream()).toList(), "");
      } catch (LaunchException e) {
        // scancel fails on a step that ends at that moment, as it does when its job is cancelled.
        if (!Polling.until(
            Duration.ofSeconds(10), () -> jobs(prefix).isEmpty() && steps(prefix).isEmpty())) {
          throw e;
        }
      }
    }
    return ids.size();
  }
}
