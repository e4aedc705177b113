package org.qorral.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.qorral.client.Registry;

/** A noisy solve on one and on two vQPU processes of one core each, in turns. */
final class Scaling {
  private static final int ROUNDS = 3;

  private Scaling() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> families =
        List.of(
            "scaling-1-" + ProcessHandle.current().pid(),
            "scaling-2-" + ProcessHandle.current().pid());
    double[][] rates = new double[2][ROUNDS];
    try {
      for (int i = 0; i < 2; i++) {
        Launcher.run(
            "raise",
            "--local",
            "-n",
            String.valueOf(i + 1),
            "--cores",
            "1",
            "--device",
            "sherbrooke",
            "--family",
            families.get(i));
        solve(families.get(i), 8);
      }
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < 2; i++) {
          rates[i][round] = solve(families.get(i), 40);
        }
        System.out.printf(
            Locale.ROOT,
            "one vQPU %.1f evaluations a second, two %.1f: %.2f times%n",
            rates[0][round],
            rates[1][round],
            rates[1][round] / rates[0][round]);
      }
    } finally {
      for (String family : families) {
        if (Registry.standard().find(family).isPresent()) {
          Launcher.run("drop", family);
        }
      }
    }
  }

  /** 100 nodes at k = 2: 9 qubits, by the density method. */
  private static double solve(String family, int generations)
      throws IOException, InterruptedException {
    return Launcher.run(
            "solve",
            Launcher.example("graph100.mc"),
            "-k",
            "2",
            "--popsize",
            "1",
            "--shots",
            "1000",
            "--family",
            family,
            "--generations",
            String.valueOf(generations))
        .evaluationsPerSecond();
  }
}
