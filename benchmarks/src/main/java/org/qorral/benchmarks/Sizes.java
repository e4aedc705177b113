package org.qorral.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.io.Units;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/**
 * Time and memory of one evaluation from 4 to 28 qubits: the ring with 12 layers, and every string
 * of two qubits.
 */
final class Sizes {
  private Sizes() {}

  public static void main(String[] args) {
    int cores = Runtime.getRuntime().availableProcessors();
    System.out.println(
        "| Qubits | One core, ms | "
            + cores
            + " cores | One core, single | Memory | Single |\n|---|---|---|---|---|---|");
    for (int qubits = 4; qubits <= 28; qubits += 4) {
      Encoding encoding = Encoding.of(3 * qubits * (qubits - 1) / 2, 2);
      List<String> one = measure(Simulator.stateVector(), encoding, 1);
      List<String> single = measure(Simulator.singlePrecision(), encoding, 1);
      System.out.println(
          "| "
              + String.join(
                  " | ",
                  String.valueOf(qubits),
                  one.get(0),
                  measure(Simulator.stateVector(), encoding, cores).get(0),
                  single.get(0),
                  one.get(1),
                  single.get(1))
              + " |");
    }
  }

  private static List<String> measure(Simulator simulator, Encoding encoding, int threads) {
    Circuit circuit = Ansatz.RING.circuit(encoding.qubits(), 12);
    Batch batch =
        Workloads.randomBatch(
            circuit, Math.max(1, 1 << Math.min(10, Math.max(0, 19 - encoding.qubits()))));
    Program program = simulator.compile(circuit);
    long before = heapInUse();
    try (Workers workers = new Workers(threads, Long.MAX_VALUE)) {
      Runnable work =
          () -> program.correlators(batch, encoding.measurements(), Sampling.EXACT, workers);
      // Allocates the buffers, which a solve does once.
      program.correlators(
          batch.slice(0, 1), encoding.measurements().subList(0, 1), Sampling.EXACT, workers);
      double millis = 1e3 * Workloads.leastSeconds(work, 1_500_000_000) / batch.size();
      return List.of(
          new BigDecimal(millis, new MathContext(3)).toPlainString(), memory(heapInUse() - before));
    }
  }

  /** Less is lost in the heap's own noise. */
  private static String memory(long bytes) {
    return bytes < 4 << 20 ? "under 4 MiB" : Units.bytes((double) bytes);
  }

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
