package org.qorral.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.io.Units;
import org.qorral.pce.Model;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.simulator.Simulator;

/** Whole solves beside the bare kernel on the same cores. */
final class SolveBenchmark {
  private SolveBenchmark() {}

  /** Takes the path of a graph: QOPTLib's MaxCut_300 for the paper's largest run. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Model model =
        Model.of(ProblemFiles.read(Path.of(args[0]), ReadOptions.defaults()).problem(), 4);
    int cores = Runtime.getRuntime().availableProcessors();
    double bare =
        Workloads.bareRate(
            Simulator.stateVector().compile(model.circuit()),
            Workloads.randomBatch(model.circuit(), 3 * model.circuit().parameters()),
            model.encoding().measurements(),
            Sampling.EXACT,
            cores);
    Launcher.Finished solve =
        Launcher.run("solve", args[0], "-k", "4", "--generations", "1000", "--seed", "1");
    System.out.printf(
        Locale.ROOT, "bare kernel   %.0f evaluations a second on %d cores%n", bare, cores);
    System.out.printf(
        Locale.ROOT,
        "whole solve   %.0f a second, %.0f%% of that; %s evaluations, %.1f s from start to exit, %s; raw cut %s%n",
        solve.evaluationsPerSecond(),
        100 * solve.evaluationsPerSecond() / bare,
        solve.json().get("evaluations"),
        solve.seconds(),
        Units.bytes((double) solve.peakBytes()),
        solve.json().at("/raw/objective"));
    Launcher.Finished alone =
        Launcher.run(
            List.of("taskset", "-c", "0"),
            "solve",
            args[0],
            "-k",
            "4",
            "--generations",
            "1000",
            "--seed",
            "1");
    System.out.printf(
        Locale.ROOT,
        "on one core   %.0f a second, so %d cores are %.2f times as fast%n",
        alone.evaluationsPerSecond(),
        cores,
        solve.evaluationsPerSecond() / alone.evaluationsPerSecond());

    String small = Launcher.example("graph20.mc");
    for (String flags :
        List.of(
            "--generations 100 --shots 1000",
            "--generations 2500",
            "--generations 2500 --shots 1000")) {
      double[] seconds = new double[5];
      for (int i = 0; i < seconds.length; i++) {
        seconds[i] =
            Launcher.run(
                    Stream.concat(
                            Stream.of("solve", small, "--seed", "1"), Stream.of(flags.split(" ")))
                        .toArray(String[]::new))
                .seconds();
      }
      Arrays.sort(seconds);
      System.out.printf(
          Locale.ROOT,
          "20 nodes, %-32s %.1f s from start to exit (median of 5)%n",
          flags,
          seconds[2]);
    }
  }
}
