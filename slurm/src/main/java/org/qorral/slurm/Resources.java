package org.qorral.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;

/**
 * What a raise asks for. Making one checks every part.
 *
 * @param cores per vQPU
 * @param megabytes per vQPU
 * @param gpus per vQPU
 * @param jobOptions further sbatch options, each as {@code --name} or {@code --name=value}
 */
public record Resources(
    int vqpus,
    Optional<Integer> cores,
    Optional<Long> megabytes,
    Optional<Integer> nodes,
    Optional<Integer> gpus,
    Optional<String> time,
    List<String> jobOptions) {
  private static final int MAX_VQPUS = 4096;
  private static final long FEWEST_MEGABYTES = 256;
  private static final Pattern MEMORY =
      Pattern.compile("(?i)(\\d{1,9}(?:\\.\\d{1,3})?) ?([MGT]?)(?:i?B)?");

  /** Those that Qorral sets itself, or that would keep it from following the job. */
  private static final List<String> RESERVED =
      List.of(
          "job-name",
          "output",
          "error",
          "ntasks",
          "cpus-per-task",
          "time",
          "nodes",
          "mem",
          "mem-per-cpu",
          "wrap",
          "array",
          "wait",
          "test-only",
          "clusters");

  public Resources {
    jobOptions = List.copyOf(jobOptions);
    require(
        vqpus >= 1 && vqpus <= MAX_VQPUS,
        "`n` must be between 1 and " + MAX_VQPUS + ", not " + vqpus);
    cores.ifPresent(
        count ->
            require(
                count >= 1 && count <= 4096, "`cores` must be between 1 and 4096, not " + count));
    gpus.ifPresent(count -> require(count >= 1, "`gpus` must be at least 1, not " + count));
    nodes.ifPresent(
        count ->
            require(
                count >= 1 && count <= vqpus,
                "`nodes` must be between 1 and the " + vqpus + " vQPUs, not " + count));
    megabytes.ifPresent(
        amount ->
            require(
                amount >= FEWEST_MEGABYTES,
                "a vQPU needs `mem` "
                    + FEWEST_MEGABYTES
                    + "M or more, not "
                    + amount
                    + "M; a number without a unit is in megabytes"));
    time.ifPresent(
        limit ->
            require(
                limit.matches("(\\d{1,4}-)?\\d{1,6}(:[0-5]?\\d){0,2}")
                    && limit.matches(".*[1-9].*"),
                "`time` must be a positive limit such as 30 (minutes), 01:00:00 or 2-12:00:00, not '"
                    + limit
                    + "'"));
    for (String option : jobOptions) {
      require(
          option.matches("--[a-z][a-z0-9-]*(=[^\\p{Cntrl}]+)?"),
          "an sbatch option must be one line of the form --name or --name=value, not '"
              + option.replaceAll("\\p{Cntrl}", "?")
              + "'");
      String name = option.substring(2).replaceAll("=.*", "");
      // sbatch accepts any unambiguous beginning of a name.
      require(
          RESERVED.stream().noneMatch(reserved -> reserved.startsWith(name)),
          "sbatch's --" + name + " is not for `sbatch`; Qorral sets it, or has a setting for it");
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new InvalidInputException(otherwise);
    }
  }

  /** Reads 500M, 4G or 1.5GB. As in SLURM, a bare number is in megabytes. */
  public static long parseMegabytes(String text) {
    Matcher matcher = MEMORY.matcher(text);
    require(matcher.matches(), "`mem` must be an amount such as 500M or 4G, not '" + text + "'");
    int power = "MGT".indexOf(matcher.group(2).toUpperCase(Locale.ROOT));
    return (long) Math.ceil(Math.scalb(Double.parseDouble(matcher.group(1)), 10 * power));
  }

  /** The names of those given that mean nothing without SLURM, as messages write them. */
  List<String> slurmSettings() {
    Stream<String> sizes =
        Stream.of(time.map(given -> "time"), nodes.map(given -> "nodes"), gpus.map(given -> "gpus"))
            .flatMap(Optional::stream);
    Stream<String> others =
        jobOptions.stream()
            .map(option -> option.substring(2).replaceAll("=.*", ""))
            .map(name -> name.matches("partition|account|qos") ? name : "sbatch");
    return Stream.concat(sizes, others).distinct().map(name -> "`" + name + "`").toList();
  }

  /** The options that a job and a step both take. */
  List<String> sizeOptions(int coresEach) {
    List<String> options =
        new ArrayList<>(List.of("--ntasks=" + vqpus, "--cpus-per-task=" + coresEach));
    nodes.ifPresent(count -> options.add("--nodes=" + count));
    megabytes.ifPresent(
        amount -> options.add("--mem-per-cpu=" + (amount + coresEach - 1) / coresEach + "M"));
    gpus.ifPresent(count -> options.add("--gpus-per-task=" + count));
    time.ifPresent(limit -> options.add("--time=" + limit));
    return options;
  }
}
