package org.qorral.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qorral.circuit.io.Json;

/** A {@code ./qorral} command, run as a user would. */
final class Launcher {
  /**
   * What it printed, how long it took from start to exit, the processor time it got, and the most
   * memory it held (Linux only).
   */
  record Finished(JsonNode json, double seconds, double cpuSeconds, long peakBytes) {
    double evaluationsPerSecond() {
      return json.get("evaluations").asDouble() / json.get("seconds").asDouble();
    }
  }

  private Launcher() {}

  static String example(String name) {
    return Path.of(System.getProperty("qorral.launcher"))
        .resolveSibling("examples")
        .resolve(name)
        .toString();
  }

  static Finished run(String... arguments) throws IOException, InterruptedException {
    return run(List.of(), arguments);
  }

  /** Under a command such as {@code taskset}. */
  static Finished run(List<String> prefix, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(prefix);
    command.add(System.getProperty("qorral.launcher"));
    command.addAll(List.of(arguments));
    return time(command);
  }

  /** Runs a whole command line, which may name another release's launcher. */
  static Finished time(List<String> words) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(words);
    command.add("--json");
    Path out = Files.createTempFile("qorral", ".json");
    Path err = Files.createTempFile("qorral", ".log");
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      long peak = 0;
      Duration cpu = Duration.ZERO;
      while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakBytes(process.pid()));
        cpu = process.info().totalCpuDuration().orElse(cpu);
      }
      double seconds = 1e-9 * (double) (System.nanoTime() - start);
      if (process.exitValue() != 0) {
        throw new IOException(command + " failed: " + Files.readString(err));
      }
      return new Finished(Json.read(out), seconds, 1e-3 * (double) cpu.toMillis(), peak);
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static long peakBytes(long pid) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+) kB")
              .matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
      return peak.find() ? 1024 * Long.parseLong(peak.group(1)) : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
