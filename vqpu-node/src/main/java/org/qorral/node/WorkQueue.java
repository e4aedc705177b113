package org.qorral.node;

import com.google.protobuf.MessageLite;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.proto.wire.Wire;
import org.qorral.simulator.Workers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a node's requests one at a time, in order of arrival, and turns failures into statuses. */
final class WorkQueue implements AutoCloseable {
  static final int MAX_REQUESTS = 128;
  private static final long MAX_BYTES = 4L * Wire.MAX_MESSAGE_BYTES;
  private static final Logger LOG = LoggerFactory.getLogger(WorkQueue.class);

  private final ExecutorService executor =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MAX_REQUESTS),
          DaemonThreads.named("qorral-vqpu"));
  private final AtomicLong queuedBytes = new AtomicLong();
  private final Workers workers;

  WorkQueue(NodeSettings settings) {
    workers = new Workers(settings.threads(), settings.memoryBytes());
  }

  <T> void submit(MessageLite request, StreamObserver<T> reply, Function<Workers, T> work) {
    Context call = Context.current();
    int bytes = request.getSerializedSize();
    try {
      if (queuedBytes.addAndGet(bytes) > MAX_BYTES) {
        throw new RejectedExecutionException();
      }
      executor.execute(
          () -> {
            queuedBytes.addAndGet(-bytes);
            if (!call.isCancelled()) {
              workers.cancelWhen(() -> call.isCancelled() || executor.isShutdown());
              workers.takeDiscardedWeight(); // A failed request may have left some.
              answer(reply, work);
            }
          });
    } catch (RejectedExecutionException e) {
      queuedBytes.addAndGet(-bytes);
      reply.onError(
          Status.UNAVAILABLE
              .withDescription(
                  executor.isShutdown()
                      ? "it is shutting down"
                      : "the vQPU's queue is full; try again")
              .asException());
    }
  }

  private <T> void answer(StreamObserver<T> reply, Function<Workers, T> work) {
    T response;
    try {
      response = work.apply(workers);
    } catch (RuntimeException | OutOfMemoryError e) {
      reply.onError(statusOf(e).asException());
      return;
    }
    try {
      reply.onNext(response);
      reply.onCompleted();
    } catch (StatusRuntimeException e) {
      LOG.debug("The caller left before its answer", e);
    }
  }

  static Status statusOf(Throwable failure) {
    if (failure instanceof StatusRuntimeException refusal) {
      return refusal.getStatus();
    }
    if (failure instanceof InvalidInputException) {
      return Status.INVALID_ARGUMENT.withDescription(failure.getMessage());
    }
    if (failure instanceof CancellationException) {
      return Status.CANCELLED.withDescription(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
      return Status.RESOURCE_EXHAUSTED.withDescription(
          "the vQPU ran out of memory; give it more, or use fewer qubits");
    }
    LOG.error("A request failed", failure);
    return Status.INTERNAL.withDescription(failure.toString());
  }

  @Override
  public void close() {
    executor.shutdownNow();
    workers.close();
  }
}
