package org.qorral.circuit.concurrent;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** Waiting for futures without their wrapper exceptions. */
public final class Futures {
  private Futures() {}

  /** The value, or the very exception that the future failed with. */
  public static <T> T await(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** The cause of a {@link CompletionException}, or else the failure itself. */
  public static Throwable unwrap(Throwable failure) {
    return failure instanceof CompletionException && failure.getCause() != null
        ? failure.getCause()
        : failure;
  }

  /** Runs {@code action} with the failure, if the future ends in one. Cancellation is a failure. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the action.
  public static void onFailure(CompletableFuture<?> future, Consumer<Throwable> action) {
    future.whenComplete(
        (value, failure) -> {
          if (failure != null) {
            action.accept(unwrap(failure));
          }
        });
  }
}
