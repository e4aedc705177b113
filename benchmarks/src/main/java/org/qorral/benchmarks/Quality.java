package org.qorral.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.problem.MaxCut;

/** What {@code --preset best} reaches on public instances, as a Markdown table. */
final class Quality {
  /** A file under data/, how many times the usual time it gets, and what to compare with. */
  private record Instance(
      String file, int timeFactor, String reference, String best, List<String> flags) {
    /** A run that reaches the best value known has no more to show. */
    String goal() {
      return best.isEmpty() ? reference : best;
    }
  }

  private Quality() {}

  /**
   * Takes the folder with data/ and reference/, the seconds (60), the seeds (3) and a pattern of
   * file names.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Path.of(args[0]);
    double seconds = args.length > 1 ? Double.parseDouble(args[1]) : 60;
    int seeds = args.length > 2 ? Integer.parseInt(args[2]) : 3;
    Pattern wanted = Pattern.compile(args.length > 3 ? args[3] : "");
    System.out.println(
        "| Instance | s | best known | raw | refined | control | annealing | cores | MiB |");
    System.out.println("|---|---|---|---|---|---|---|---|---|");
    for (Instance instance : instances(folder)) {
      if (wanted.matcher(instance.file()).find()) {
        report(
            instance,
            folder.resolve("data").resolve(instance.file()),
            seconds * instance.timeFactor(),
            seeds);
      }
    }
  }

  private static List<Instance> instances(Path folder) throws IOException {
    Set<Instance> all = new LinkedHashSet<>();
    rows(folder.resolve("reference/published.csv"))
        .forEach(row -> all.add(new Instance("qoptlib/" + row[1], 1, row[5], row[7], List.of())));
    for (String[] row : rows(folder.resolve("data/optima.csv"))) {
      if (row[0].matches(
          "gset/G(1|14|43|23|35|60)\\.txt|biqmac/[^/]*|biqmac/qubo/bqp(50|100)(-1.*|\\.txt#.*)")) {
        String[] parts = row[0].split("#", -1);
        List<String> flags =
            new ArrayList<>(List.of(row[2].equals("max") ? "--maximize" : "--minimize"));
        Stream.of(parts).skip(1).forEach(number -> flags.add("--instance=" + number));
        all.add(
            new Instance(
                parts[0], row[0].matches("gset/G(23|35|60).*") ? 5 : 1, "", row[3], flags));
      }
    }
    return List.copyOf(all);
  }

  /** The columns that are used come before any quoted one. */
  private static List<String[]> rows(Path table) throws IOException {
    return Files.readAllLines(table).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  private static void report(Instance instance, Path file, double seconds, int seeds)
      throws IOException, InterruptedException {
    List<Launcher.Finished> runs = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      Stream<String> command =
          Stream.of(
              "solve",
              file.toString(),
              "--preset=best",
              "--time-limit=" + seconds,
              "--seed=" + seed,
              "--stop-at=" + instance.goal());
      runs.add(
          Launcher.run(Stream.concat(command, instance.flags().stream()).toArray(String[]::new)));
    }
    Function<String, String> column =
        kind ->
            runs.stream()
                .map(run -> run.json().get(kind).get("objective").asText("infeasible"))
                .collect(Collectors.joining(", "));
    Problem problem = ProblemFiles.read(file, ReadOptions.defaults()).problem();
    String annealed =
        instance.file().startsWith("gset") && problem instanceof MaxCut graph
            ? Json.number(Annealer.largestCut(graph, seconds)).toString()
            : "";
    String name =
        file.getFileName()
            + instance.flags().stream()
                .skip(1)
                .map(flag -> flag.replace("--instance=", " no. "))
                .collect(Collectors.joining());
    long mebibytes = runs.stream().mapToLong(Launcher.Finished::peakBytes).max().orElse(0) >> 20;
    System.out.println(
        String.join(
            " | ",
            "| " + name,
            String.format(
                Locale.ROOT,
                "%.0f",
                runs.stream()
                    .mapToDouble(run -> run.json().get("seconds").asDouble())
                    .max()
                    .orElseThrow()),
            instance.goal(),
            column.apply("raw"),
            column.apply("refined"),
            column.apply("control"),
            annealed,
            String.format(
                Locale.ROOT,
                "%.1f",
                runs.stream()
                    .mapToDouble(run -> run.cpuSeconds() / run.seconds())
                    .average()
                    .orElseThrow()),
            mebibytes + " |"));
  }
}
