package org.qorral.coordinator.internal.pool;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.RemoteCircuit;
import org.qorral.pce.Estimator;

/**
 * One batch on its way through a pool. It is cut into slices as vQPUs ask for work, and each slice
 * into one task per part. Only the dispatcher calls its methods.
 */
public final class Job {
  /** Sends one part of a slice. Any thread may call it. */
  public interface Call {
    CompletableFuture<double[]> send(
        RemoteCircuit circuit, Workload.Part part, int first, int members);
  }

  /** One part of one slice. It may be sent several times; the first answer counts. */
  final class Task {
    private final int first;
    private final int members;
    private final int part;
    private final double[][] answers;
    int copiesRunning;
    int faults;

    private Task(int first, int members, int part, double[][] answers) {
      this.first = first;
      this.members = members;
      this.part = part;
      this.answers = answers;
    }

    Job job() {
      return Job.this;
    }

    int members() {
      return members;
    }

    boolean isNeeded() {
      return answers[part] == null && !done.isDone();
    }

    CompletableFuture<double[]> sendTo(RemoteCircuit circuit) {
      return call.send(circuit, workload.parts().get(part), first, members);
    }

    void requeue() {
      if (!waiting.get(part).contains(this)) {
        waiting.get(part).addFirst(this);
      }
    }

    /**
     * The last answer of a slice hands it to the receiver, on one of the {@code classical} threads.
     */
    void answer(double[] correlators, Executor classical) {
      answers[part] = correlators;
      if (Stream.of(answers).allMatch(Objects::nonNull)) {
        Futures.onFailure(
            CompletableFuture.runAsync(this::deliver, classical), done::completeExceptionally);
      }
    }

    private void deliver() {
      receiver.accept(first, members, workload.join(answers, members));
      if (undelivered.addAndGet(-members) == 0) {
        done.complete(null);
      }
    }
  }

  final Workload workload;
  public final CompletableFuture<Void> done = new CompletableFuture<>();
  private final int size;
  private final Call call;
  private final Estimator.Receiver receiver;
  private final List<Deque<Task>> waiting;
  private final AtomicInteger undelivered;
  private int cut;

  public Job(Workload workload, int size, Call call, Estimator.Receiver receiver) {
    this.workload = workload;
    this.size = size;
    this.call = call;
    this.receiver = receiver;
    waiting = Stream.<Deque<Task>>generate(ArrayDeque::new).limit(workload.parts().size()).toList();
    undelivered = new AtomicInteger(size);
    if (size == 0) {
      done.complete(null);
    }
  }

  int uncut() {
    return size - cut;
  }

  void cutSlice(int members) {
    double[][] answers = new double[waiting.size()][];
    for (int part = 0; part < answers.length; part++) {
      waiting.get(part).addLast(new Task(cut, members, part, answers));
    }
    cut += members;
  }

  boolean hasWaiting(int part) {
    Deque<Task> queue = waiting.get(part);
    while (!queue.isEmpty() && !queue.getFirst().isNeeded()) {
      queue.removeFirst();
    }
    return !queue.isEmpty();
  }

  Task take(int part) {
    return waiting.get(part).removeFirst();
  }
}
