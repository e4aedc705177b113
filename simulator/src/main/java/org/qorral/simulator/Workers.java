package org.qorral.simulator;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.qorral.simulator.internal.kernels.ThreadTeam;

/**
 * The threads and the working memory that a {@link Program} may use. It serves one call at a time,
 * whose thread counts as the first worker, and keeps its buffers from one call to the next.
 */
public final class Workers implements AutoCloseable {
  private final ThreadTeam team;

  /** Uses up to {@code threads} threads, and fewer where their states would exceed the memory. */
  public Workers(int threads, long memoryBytes) {
    team = new ThreadTeam(threads, memoryBytes);
  }

  /** The calling thread alone. */
  public static Workers sequential() {
    return new Workers(1, Long.MAX_VALUE);
  }

  /** From now on, a call ends with a {@link CancellationException} soon after this turns true. */
  public void cancelWhen(BooleanSupplier condition) {
    team.cancelWhen(condition);
  }

  /** The most that a bond limit has cut from one state since this was last called. */
  public double takeDiscardedWeight() {
    return team.takeDiscardedWeight();
  }

  ThreadTeam team() {
    return team;
  }

  @Override
  public void close() {
    team.close();
  }
}
