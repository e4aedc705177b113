package org.qorral.cli.internal.common;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Lets a command finish in good order on SIGTERM or Ctrl-C, with its own exit code. */
public final class Signals implements AutoCloseable {
  /** SLURM sends SIGKILL 30 seconds after SIGTERM, unless the site says otherwise. */
  private static final long GRACE_SECONDS = 28;

  private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

  private final Thread hook;

  /** Until this is closed, a signal runs {@code stop} and then waits for the command to return. */
  public Signals(Runnable stop) {
    hook =
        new Thread(
            () -> {
              stop.run();
              Runtime.getRuntime()
                  .halt(EXIT_CODE.completeOnTimeout(1, GRACE_SECONDS, TimeUnit.SECONDS).join());
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public static void exit(int code) {
    EXIT_CODE.complete(code);
    System.exit(code);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // A signal has come, and the hook now waits for the exit code.
    }
  }
}
