package org.qorral.worker.internal;

import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;

/**
 * The answering side of a stream, for several threads. It drops what comes after the stream's end,
 * and takes the end of one answer as no more than that.
 */
final class Replies<T> implements StreamObserver<T> {
  private final ServerCallStreamObserver<T> stream;
  private final Runnable afterEnd;
  private boolean hasEnded;

  /**
   * Make it in the call's handler. {@code afterEnd} runs however the stream ends, perhaps twice.
   */
  Replies(StreamObserver<T> stream, Runnable afterEnd) {
    this.stream = (ServerCallStreamObserver<T>) stream;
    this.afterEnd = afterEnd;
    this.stream.setOnCancelHandler(afterEnd);
  }

  @Override
  public synchronized void onNext(T reply) {
    if (!hasEnded) {
      stream.onNext(reply);
    }
  }

  @Override
  public void onError(Throwable failure) {
    end(Status.fromThrowable(failure));
  }

  @Override
  public void onCompleted() {}

  /** Whether the transport would send another reply without holding it in memory. */
  boolean isReady() {
    return stream.isReady();
  }

  void end(Status status) {
    synchronized (this) {
      if (!hasEnded && status.isOk()) {
        stream.onCompleted();
      } else if (!hasEnded) {
        stream.onError(status.asException());
      }
      hasEnded = true;
    }
    afterEnd.run();
  }
}
