package org.qorral.cli;

import java.util.List;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.circuit.io.Json;
import org.qorral.client.Vqpu;

/** What happens before the command line is read. */
final class Startup {

  private Startup() {}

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

  /** Initialises gRPC and Jackson on a spare core, while this thread reads flags and files. */
  static void preloadLibraries() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      DaemonThreads.named("qorral-preload")
          .newThread(
              () -> {
                // A channel connects at its first call, so this one never does.
                Vqpu.inProcess("preload").close();
                Json.parse(Json.text(Json.of(List.of("", 0))), "a sample");
              })
          .start();
    }
  }
}
