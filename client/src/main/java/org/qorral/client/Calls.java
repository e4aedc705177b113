package org.qorral.client;

import io.grpc.Status;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import io.grpc.stub.StreamObserver;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.concurrent.Futures;

/** gRPC calls as futures, with the client's exceptions. Cancelling a future cancels its call. */
final class Calls {
  private Calls() {}

  static <Q, R> CompletableFuture<R> start(
      String target, BiConsumer<Q, StreamObserver<R>> method, Q request) {
    CompletableFuture<R> result = new CompletableFuture<>();
    AtomicReference<ClientCallStreamObserver<Q>> call = new AtomicReference<>();
    method.accept(
        request,
        new ClientResponseObserver<Q, R>() {
          @Override
          public void beforeStart(ClientCallStreamObserver<Q> stream) {
            call.set(stream);
          }

          @Override
          public void onNext(R response) {
            result.complete(response);
          }

          @Override
          public void onError(Throwable failure) {
            result.completeExceptionally(translate(target, failure));
          }

          @Override
          public void onCompleted() {}
        });
    Futures.onFailure(
        result, failure -> Objects.requireNonNull(call.get()).cancel("no longer needed", null));
    return result;
  }

  /**
   * As {@code first.handle(next)} flattened, but cancelling the result cancels whichever step runs.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The inner future is flattened into the result.
  static <A, B> CompletableFuture<B> chain(
      CompletableFuture<A> first,
      Function<A, CompletableFuture<B>> onSuccess,
      Function<Throwable, CompletableFuture<B>> onFailure) {
    CompletableFuture<CompletableFuture<B>> second =
        first.handle(
            (value, failure) ->
                failure == null
                    ? onSuccess.apply(value)
                    : onFailure.apply(Futures.unwrap(failure)));
    CompletableFuture<B> result = second.thenCompose(step -> step);
    Futures.onFailure(
        result,
        ended -> {
          first.cancel(false);
          second.thenAccept(step -> step.cancel(false));
        });
    return result;
  }

  static <A, B> CompletableFuture<B> map(CompletableFuture<A> first, Function<A, B> function) {
    CompletableFuture<B> result = first.thenApply(function);
    Futures.onFailure(result, failure -> first.cancel(false));
    return result;
  }

  private static RuntimeException translate(String target, Throwable failure) {
    Status status = Status.fromThrowable(failure);
    String cause = Objects.requireNonNullElse(status.getDescription(), status.getCode().name());
    if (status.getCause() != null && status.getCause().getMessage() != null) {
      // Netty puts the name of a system call before the cause, which tells the user nothing.
      cause =
          status
              .getCause()
              .getMessage()
              .replaceAll("^\\w+\\(\\.\\.\\) failed[^:]*: |: \\S*/\\S+$", "");
    }
    return switch (status.getCode()) {
      case INVALID_ARGUMENT, RESOURCE_EXHAUSTED -> new InvalidInputException(cause, failure);
      case UNAVAILABLE, CANCELLED ->
          new VqpuException("vQPU " + target + " is unavailable: " + cause, true, failure);
      case DEADLINE_EXCEEDED ->
          new VqpuException("vQPU " + target + " did not answer in time", true, failure);
      default -> new VqpuException("vQPU " + target + " failed: " + cause, false, failure);
    };
  }
}
