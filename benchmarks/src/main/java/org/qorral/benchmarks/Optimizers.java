package org.qorral.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The optimisers on the paper's loss and circuit, each with the same number of evaluations. */
final class Optimizers {
  private static final int EVALUATIONS = 50_000;

  private Optimizers() {}

  /** Takes the path of a graph. An adjoint gradient counts as five evaluations. */
  public static void main(String[] args) throws IOException, InterruptedException {
    int generations =
        EVALUATIONS / (3 * Launcher.run("inspect", args[0]).json().get("parameters").asInt()) - 1;
    List<String> settings =
        List.of(
            "de --no-polish --generations " + generations,
            "ilshade --generations " + generations,
            "spsa --restarts 1 --steps " + EVALUATIONS / 2,
            "adam --restarts 8 --steps " + EVALUATIONS / 40,
            "lbfgs --steps " + EVALUATIONS / 13);
    System.out.println("| Optimiser | evaluations | mean loss | mean raw cut |\n|---|---|---|---|");
    for (String setting : settings) {
      JsonNode json =
          Launcher.run(
                  Stream.concat(
                          Stream.of("solve", args[0], "--runs=5", "--seed=1", "--optimizer"),
                          Stream.of(setting.split(" ")))
                      .toArray(String[]::new))
              .json();
      ToDoubleFunction<String> mean =
          pointer ->
              json.get("runs")
                  .valueStream()
                  .mapToDouble(run -> run.at(pointer).asDouble())
                  .average()
                  .orElseThrow();
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.0f | %.1f | %.1f |%n",
          setting,
          mean.applyAsDouble("/evaluations"),
          mean.applyAsDouble("/loss"),
          mean.applyAsDouble("/raw/objective"));
    }
  }
}
