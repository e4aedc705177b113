package org.qorral.client;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.qorral.circuit.concurrent.DaemonThreads;

/**
 * Limits how many connections this process makes at once. A thousand TLS handshakes that began
 * together would share the cores, and all miss their deadline.
 */
final class Handshakes {
  private static final int MOST_AT_ONCE = 32;

  /** A host that does not answer must not keep the others waiting for its whole deadline. */
  private static final long LONGEST_TURN_MILLIS = 1000;

  private static final Semaphore TURNS = new Semaphore(MOST_AT_ONCE);
  private static final Executor QUEUE =
      Executors.newSingleThreadExecutor(DaemonThreads.named("qorral-connect"));

  private Handshakes() {}

  /** Starts a call that opens a connection: at once if few others do, and else in its turn. */
  static <T> CompletableFuture<T> inTurn(Supplier<CompletableFuture<T>> call) {
    if (TURNS.tryAcquire()) {
      return start(call);
    }
    return Calls.chain(
        CompletableFuture.supplyAsync(
            () -> {
              TURNS.acquireUninterruptibly();
              return start(call);
            },
            QUEUE),
        started -> started,
        CompletableFuture::failedFuture);
  }

  private static <T> CompletableFuture<T> start(Supplier<CompletableFuture<T>> call) {
    CompletableFuture<Boolean> turn = new CompletableFuture<>();
    var unusedRelease =
        turn.completeOnTimeout(false, LONGEST_TURN_MILLIS, TimeUnit.MILLISECONDS)
            .thenRun(TURNS::release);
    CompletableFuture<T> answer = call.get();
    var unusedEnd = answer.whenComplete((value, failure) -> turn.complete(true));
    return answer;
  }
}
