package org.qorral.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.io.Units;
import org.qorral.pce.Model;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.simulator.Simulator;

/** Whole solves beside the bare kernel on the same cores, and beside an earlier release. */
final class SolveBenchmark {
  private static final int ROUNDS = 3;

  private SolveBenchmark() {}

  /**
   * Takes the path of a graph: QOPTLib's MaxCut_300 for the paper's largest run. It may be followed
   * by the launcher of an earlier release, to compare with.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    timeSmallSolves(Stream.of(args).skip(1).findFirst());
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
  }

  /** Times the README's first command and its variants in turn, so that drift affects all alike. */
  private static void timeSmallSolves(Optional<String> earlier)
      throws IOException, InterruptedException {
    String own = System.getProperty("qorral.launcher");
    Variant first = new Variant(own, "--shots 1000 --split basis");
    Variant auto = new Variant(own, "--shots 1000");
    Variant population = new Variant(own, "--shots 1000 --split population");
    Optional<Variant> before = earlier.map(launcher -> new Variant(launcher, "--shots 1000"));
    List<Variant> variants =
        new ArrayList<>(List.of(first, auto, population, new Variant(own, "--generations 1")));
    before.ifPresent(variants::add);
    Map<Variant, List<Launcher.Finished>> runs = new HashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Variant variant : variants) {
        runs.computeIfAbsent(variant, unused -> new ArrayList<>()).add(variant.run());
      }
    }
    ToDoubleFunction<Variant> seconds =
        variant ->
            runs.getOrDefault(variant, List.of()).stream()
                .mapToDouble(Launcher.Finished::seconds)
                .sorted()
                .toArray()[ROUNDS / 2];
    for (Variant variant : variants) {
      System.out.printf(
          Locale.ROOT,
          "20 nodes, %-32s %.2f s from start to exit (median of %d), loss %s%s%n",
          variant.flags(),
          seconds.applyAsDouble(variant),
          ROUNDS,
          runs.getOrDefault(variant, List.of()).get(0).json().get("loss"),
          before.equals(Optional.of(variant)) ? ", by the earlier release" : "");
    }
    System.out.printf(
        Locale.ROOT,
        "with shots, the default split takes %.2f times as long as population%n",
        seconds.applyAsDouble(auto) / seconds.applyAsDouble(population));
    before.ifPresent(
        variant ->
            System.out.printf(
                Locale.ROOT,
                "the README's first command takes %.2f times as long as in the earlier release%n",
                seconds.applyAsDouble(first) / seconds.applyAsDouble(variant)));
  }

  private record Variant(String launcher, String flags) {
    Launcher.Finished run() throws IOException, InterruptedException {
      List<String> command =
          new ArrayList<>(
              List.of(launcher, "solve", Launcher.example("graph20.mc"), "--seed", "1"));
      command.addAll(List.of(flags.split(" ")));
      return Launcher.time(command);
    }
  }
}
