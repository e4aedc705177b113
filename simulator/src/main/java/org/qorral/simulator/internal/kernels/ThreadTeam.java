package org.qorral.simulator.internal.kernels;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.circuit.concurrent.Futures;

/** Spreads independent tasks over threads, each of which has a {@link Scratch} of its own. */
public final class ThreadTeam implements AutoCloseable {
  private final int threads;
  private final long memoryBytes;
  private final ExecutorService helpers;
  private final Scratch[] scratch;
  private final Scratch shared = new Scratch();
  private final DoubleAccumulator discarded = new DoubleAccumulator(Math::max, 0);
  private volatile BooleanSupplier cancelled = () -> false;

  public ThreadTeam(int threads, long memoryBytes) {
    if (threads < 1) {
      throw new InvalidInputException("at least one thread is needed, not " + threads);
    }
    this.threads = threads;
    this.memoryBytes = memoryBytes;
    helpers = Executors.newFixedThreadPool(threads, DaemonThreads.named("qorral-kernel"));
    scratch = Stream.generate(Scratch::new).limit(threads).toArray(Scratch[]::new);
  }

  public static ThreadTeam sequential() {
    return new ThreadTeam(1, Long.MAX_VALUE);
  }

  public void cancelWhen(BooleanSupplier condition) {
    cancelled = condition;
  }

  public double takeDiscardedWeight() {
    return discarded.getThenReset();
  }

  public void noteDiscarded(double weight) {
    discarded.accumulate(weight);
  }

  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("the caller no longer waits for this result");
    }
  }

  /** One of many independent pieces of work. */
  public interface Task {
    void run(int index, Scratch scratch);
  }

  public long memoryBytes() {
    return memoryBytes;
  }

  /** Buffers for a state that all threads work on together. */
  public Scratch shared() {
    return shared;
  }

  /** Drops the buffers of another kind of job, which could otherwise add up beyond the memory. */
  public void prepareFor(Object job) {
    shared.prepareFor(job);
    for (Scratch own : scratch) {
      own.prepareFor(job);
    }
  }

  /**
   * Runs each member of a batch with a team: a thread of its own if {@code apart} and there are
   * several, or else all threads.
   */
  public void forEachMember(
      Object job,
      int members,
      boolean apart,
      double bytesEach,
      BiConsumer<Integer, ThreadTeam> evaluate) {
    boolean byMember = apart && members > 1;
    prepareFor(List.of(job, byMember));
    if (byMember) {
      forEach(
          members,
          bytesEach,
          (member, own) -> {
            own.alone().cancelWhen(cancelled);
            evaluate.accept(member, own.alone());
          });
    } else {
      IntStream.range(0, members).forEach(member -> evaluate.accept(member, this));
    }
  }

  /** Runs tasks 0 to count - 1, each of which keeps {@code bytesEach} in its scratch. */
  public void forEach(int count, double bytesEach, Task task) {
    int used = (int) Math.max(1, Math.min(Math.min(threads, count), memoryBytes / bytesEach));
    AtomicInteger next = new AtomicInteger();
    CompletableFuture<?>[] others = new CompletableFuture<?>[used - 1];
    for (int i = 1; i < used; i++) {
      Scratch own = scratch[i];
      others[i - 1] = CompletableFuture.runAsync(() -> drain(next, count, task, own), helpers);
    }
    try {
      drain(next, count, task, scratch[0]);
    } finally {
      // Waits even after a failure, because the next call reuses the other threads' buffers.
      CompletableFuture.allOf(others).exceptionally(failure -> null).join();
    }
    Futures.await(CompletableFuture.allOf(others));
  }

  private void drain(AtomicInteger next, int count, Task task, Scratch own) {
    for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
      checkCancelled();
      task.run(index, own);
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
  }
}
