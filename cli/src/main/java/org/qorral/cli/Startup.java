package org.qorral.cli;

/** What has to happen before any other class loads. */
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
}
