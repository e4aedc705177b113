package org.qorral.cli;

import java.util.Random;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/** What has to happen before any other class loads. */
final class Startup {
  private static final int WARM_UP_BATCHES = 300;

  private Startup() {}

  /**
   * Has the JVM compile the kernels while the main thread is still loading classes. Until then the
   * Vector API is a hundred times slower than it will be.
   */
  static void warmUp(Simulator simulator) {
    if (simulator.noise().isPresent() || simulator.kernel().startsWith("cuda")) {
      return; // The noisy kernels are few, and hot at once.
    }
    Thread thread =
        DaemonThreads.named("qorral-warm-up")
            .newThread(
                () -> {
                  Encoding encoding = Encoding.of(20, 3);
                  Circuit circuit = Ansatz.RING.circuit(encoding.qubits(), 13);
                  Batch batch =
                      Batch.wrap(
                          new Random(0).doubles(64L * circuit.parameters()).toArray(),
                          64,
                          circuit.parameters());
                  Program program = simulator.compile(circuit);
                  try (Workers workers = Workers.sequential()) {
                    for (int i = 0; i < WARM_UP_BATCHES; i++) {
                      program.correlators(batch, encoding.measurements(), Sampling.EXACT, workers);
                    }
                  }
                });
    thread.start();
  }

  /**
   * Loads the Vector API as the JVM loads its agents' modules. With --add-modules instead, every
   * command would begin with a warning that cannot be turned off, and class sharing would do less.
   */
  static void loadVectorModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException | RuntimeException e) {
      // The simulator then announces its scalar fallback, and names the flag that ends it.
    }
  }
}
