package org.qorral.coordinator.internal.pool;

import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.RemoteCircuit;
import org.qorral.client.Vqpu;

/** Sends tasks to one vQPU, and registers each circuit before its first task. Thread-safe. */
final class Link {
  private final Vqpu vqpu;
  private final Map<Workload, CompletableFuture<RemoteCircuit>> registered = new WeakHashMap<>();

  Link(Vqpu vqpu) {
    this.vqpu = vqpu;
  }

  /** Never throws: the attempt's answer carries any failure. */
  void send(Attempt attempt) {
    CompletableFuture<double[]> answer = attempt.answer();
    try {
      CompletableFuture<Void> sent =
          circuitOf(attempt.task().job().workload)
              .thenCompose(
                  circuit -> {
                    CompletableFuture<double[]> call = attempt.task().sendTo(circuit);
                    Futures.onFailure(answer, abandoned -> call.cancel(false));
                    return call;
                  })
              .thenAccept(answer::complete);
      Futures.onFailure(sent, answer::completeExceptionally);
    } catch (RuntimeException | OutOfMemoryError e) {
      answer.completeExceptionally(e);
    }
  }

  private synchronized CompletableFuture<RemoteCircuit> circuitOf(Workload workload) {
    CompletableFuture<RemoteCircuit> known = registered.get(workload);
    if (known == null || known.isCompletedExceptionally()) {
      known = vqpu.registerAsync(workload.circuit(), workload.options());
      registered.put(workload, known);
    }
    return known;
  }

  /** A registration that hangs on a frozen connection must not hold up the vQPU's return. */
  synchronized void forgetCircuits() {
    registered.clear();
  }
}
