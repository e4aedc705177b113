package org.qorral.coordinator.internal.pool;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.Vqpu;
import org.qorral.client.VqpuException;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.coordinator.RetryPolicy;

/** Sends requests that any one vQPU can answer. Thread-safe. */
public final class SingleRequests {
  /** If this many vQPUs of one size refuse a request, the others of that size are not asked. */
  private static final int MOST_REFUSALS_OF_A_SIZE = 3;

  private final Dispatcher dispatcher;
  private final RetryPolicy policy;

  public SingleRequests(Dispatcher dispatcher, RetryPolicy policy) {
    this.dispatcher = dispatcher;
    this.policy = policy;
  }

  /**
   * Asks a vQPU of the largest size, so that a small one never decides the method. If that vQPU
   * fails or refuses, it asks the next.
   *
   * @throws InvalidInputException the first refusal, if no vQPU can do it
   */
  public <T> T send(Function<Vqpu, CompletableFuture<T>> call) {
    Map<VqpuState, InvalidInputException> refusals = new LinkedHashMap<>();
    String failure = "none is left";
    for (List<VqpuState> group : dispatcher.groupsBySize()) {
      int limit = refusals.size() + MOST_REFUSALS_OF_A_SIZE;
      for (int i = 0; i < group.size() && refusals.size() < limit; i++) {
        VqpuState vqpu = group.get(i);
        try {
          // Waiting for vQPUs that are down would only delay the refusal.
          if ((refusals.isEmpty() || dispatcher.isUp(vqpu)) && ping(vqpu)) {
            T answer = whileAlive(vqpu, call.apply(vqpu.connection));
            refusals.forEach(
                (other, refusal) ->
                    dispatcher.reportLeftOut(other, String.valueOf(refusal.getMessage())));
            return answer;
          }
        } catch (VqpuException e) {
          failure = String.valueOf(e.getMessage());
        } catch (InvalidInputException e) {
          refusals.put(vqpu, e);
        }
      }
    }
    throw refusals.isEmpty()
        ? new NoVqpuException("no vQPU answers (" + failure + ")")
        : refusals.values().iterator().next();
  }

  /** Returns whether the vQPU may be used, and throws if it does not answer. */
  private boolean ping(VqpuState vqpu) {
    try {
      dispatcher.pinged(vqpu, Futures.await(vqpu.connection.describeAsync(policy.silence())), null);
      return dispatcher.isUp(vqpu);
    } catch (VqpuException e) {
      dispatcher.pinged(vqpu, null, e);
      throw e;
    }
  }

  /** Waits as long as the vQPU answers pings. */
  private <T> T whileAlive(VqpuState vqpu, CompletableFuture<T> call) {
    try {
      while (Futures.await(
          call.thenApply(done -> false)
              .completeOnTimeout(true, policy.heartbeat().toMillis(), TimeUnit.MILLISECONDS))) {
        Futures.await(vqpu.connection.describeAsync(policy.silence()));
      }
      return Futures.await(call);
    } finally {
      call.cancel(false);
    }
  }
}
