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

  /** If no turn ends for this long, the hosts are taken to be silent, and the next ones start. */
  private static final long LONGEST_STALL_MILLIS = 1000;

  private static final Executor QUEUE =
      Executors.newSingleThreadExecutor(DaemonThreads.named("qorral-connect"));
  private static volatile Semaphore turns = new Semaphore(MOST_AT_ONCE);

  private Handshakes() {}

  /** Starts a call that opens a connection: at once if few others do, and else in its turn. */
  @SuppressWarnings("FutureReturnValueIgnored") // The inner future is flattened into the result.
  static <T> CompletableFuture<T> inTurn(Supplier<CompletableFuture<T>> call) {
    Semaphore now = turns;
    if (now.tryAcquire()) {
      return start(call, now);
    }
    return Calls.chain(
        CompletableFuture.supplyAsync(() -> start(call, awaitTurn()), QUEUE),
        started -> started,
        CompletableFuture::failedFuture);
  }

  private static Semaphore awaitTurn() {
    try {
      if (turns.tryAcquire(LONGEST_STALL_MILLIS, TimeUnit.MILLISECONDS)) {
        return turns;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    // The calls that hang keep the old semaphore, and so no longer count.
    turns = new Semaphore(MOST_AT_ONCE - 1);
    return turns;
  }

  private static <T> CompletableFuture<T> start(
      Supplier<CompletableFuture<T>> call, Semaphore held) {
    CompletableFuture<T> answer = call.get();
    var unused = answer.whenComplete((value, failure) -> held.release());
    return answer;
  }
}
