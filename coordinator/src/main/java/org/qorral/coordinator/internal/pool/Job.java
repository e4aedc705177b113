package org.qorral.coordinator.internal.pool;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.RemoteCircuit;
import org.qorral.pce.Estimator;

/**
 * One batch on its way through a pool. It is cut into slices as vQPUs ask for work, and each slice
 * into one task per part. The dispatcher's lock guards it, except where a method says otherwise.
 */
public final class Job {
  /** Sends one part of a slice. Any thread may call it. */
  public interface Call {
    CompletableFuture<double[]> send(
        RemoteCircuit circuit, Workload.Part part, int first, int members);
  }

  /** Consecutive members of the batch, and the answers that have come for them, by part. */
  final class Slice {
    private final int first;
    private final int members;
    private final double[][] answers = new double[waiting.size()][];
    private int unanswered = waiting.size();

    private Slice(int first, int members) {
      this.first = first;
      this.members = members;
    }

    /** Hands the answers to the receiver. Call it without the lock, as a loss may take long. */
    void deliver(Executor losses) {
      Receipt last = workload.lastReceipt;
      if (last != null
          && last.receiver().equals(receiver.getClass())
          && last.nanosPerMember() * members < QUICK_NANOS) {
        receive();
      } else {
        Futures.onFailure(
            CompletableFuture.runAsync(this::receive, losses), done::completeExceptionally);
      }
    }

    private void receive() {
      long start = System.nanoTime();
      try {
        receiver.accept(first, members, workload.join(answers, members));
      } catch (RuntimeException | Error e) {
        done.completeExceptionally(e);
      }
      workload.lastReceipt =
          new Receipt(receiver.getClass(), (System.nanoTime() - start) / members);
      if (undelivered.addAndGet(-members) == 0) {
        done.complete(null);
      }
    }
  }

  /** How long a kind of receiver took for a slice. */
  record Receipt(Class<?> receiver, long nanosPerMember) {}

  /** One part of one slice. It may be sent several times; the first answer counts. */
  final class Task {
    final Slice slice;
    final int part;

    /**
     * Why each vQPU refused it. The user is told when another vQPU has shown that it can be done.
     */
    final Map<VqpuState, String> refusals = new LinkedHashMap<>();

    int copiesRunning;
    int faults;

    private Task(Slice slice, int part) {
      this.slice = slice;
      this.part = part;
    }

    Job job() {
      return Job.this;
    }

    int members() {
      return slice.members;
    }

    boolean isNeeded() {
      return slice.answers[part] == null && !done.isDone();
    }

    CompletableFuture<double[]> sendTo(RemoteCircuit circuit) {
      return call.send(circuit, workload.parts().get(part), slice.first, slice.members);
    }

    void requeue() {
      if (!waiting.get(part).contains(this)) {
        waiting.get(part).addFirst(this);
        partsWaiting.set(part);
      }
    }

    /** Returns whether this was the last answer that the slice lacked. */
    boolean answer(double[] correlators) {
      slice.answers[part] = correlators;
      return --slice.unanswered == 0;
    }
  }

  /**
   * A receiver this quick runs on the thread that brought the answer, which saves waking another.
   */
  private static final long QUICK_NANOS = 250_000;

  final Workload workload;
  public final CompletableFuture<Void> done = new CompletableFuture<>();
  private final int size;
  private final Call call;
  private final Estimator.Receiver receiver;
  private final List<Deque<Task>> waiting = new ArrayList<>();
  private final AtomicInteger undelivered;
  private final BitSet partsWaiting = new BitSet();
  private int cut;

  /** Since when no vQPU that could do it has been up. */
  OptionalLong strandedNanos = OptionalLong.empty();

  public Job(Workload workload, int size, Call call, Estimator.Receiver receiver) {
    this.workload = workload;
    this.size = size;
    this.call = call;
    this.receiver = receiver;
    for (int part = 0; part < workload.parts().size(); part++) {
      waiting.add(new ArrayDeque<>());
    }
    undelivered = new AtomicInteger(size);
    if (size == 0) {
      done.complete(null);
    }
  }

  int uncut() {
    return size - cut;
  }

  void cutSlice(int members) {
    Slice slice = new Slice(cut, members);
    for (int part = 0; part < waiting.size(); part++) {
      waiting.get(part).addLast(new Task(slice, part));
    }
    partsWaiting.set(0, waiting.size());
    cut += members;
  }

  boolean hasWaiting(int part) {
    Deque<Task> queue = waiting.get(part);
    while (!queue.isEmpty() && !queue.getFirst().isNeeded()) {
      queue.removeFirst();
    }
    partsWaiting.set(part, !queue.isEmpty());
    return !queue.isEmpty();
  }

  /** The first part, counting from {@code from}, that has a task waiting, or -1. */
  int firstWaiting(int from) {
    int part = partsWaiting.nextSetBit(from);
    while (part >= 0 && !hasWaiting(part)) {
      part = partsWaiting.nextSetBit(part + 1);
    }
    return part;
  }

  /**
   * An estimate for a part that has a task waiting, which takes all its tasks to be like the first.
   */
  long membersWaiting(int part) {
    return (long) waiting.get(part).size() * waiting.get(part).getFirst().members();
  }

  /** Whether there is anything to give to a vQPU. */
  boolean hasWork() {
    return !done.isDone() && (uncut() > 0 || firstWaiting(0) >= 0);
  }

  Task take(int part) {
    return waiting.get(part).removeFirst();
  }
}
