package org.qorral.coordinator.internal.workers;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.qorral.pce.run.RunSnapshot;
import org.qorral.pce.run.RunStatus;
import org.qorral.v1.Plan;

/**
 * Some runs of one plan that workers do, and the events that come back from them. The solving
 * thread takes the events; all else belongs to the {@link RunDispatcher}'s thread.
 */
public final class RunGroup {
  /** What the solving thread hears. */
  public sealed interface Event {}

  /** Only of the run that is {@linkplain #follow followed}. */
  public record Progressed(RunStatus status) implements Event {}

  /** A checkpoint, or a finished run. */
  public record Saved(RunSnapshot snapshot) implements Event {}

  /** No worker can do this run, so the coordinator must. */
  public record Returned(int run, Optional<RunSnapshot> snapshot) implements Event {}

  public record Failed(RuntimeException cause) implements Event {}

  /** After {@link RunDispatcher#stop}: every run has sent its last checkpoint, or cannot. */
  public record Stopped() implements Event {}

  /** Only wakes the solving thread. */
  public record Woken() implements Event {}

  final Plan plan;
  final boolean isSaved;
  final double checkpointSeconds;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private volatile int followed;
  boolean isStopping;
  int attempts;

  /**
   * Prepares a group.
   *
   * @param isSaved whether a run folder takes the history and the checkpoints
   */
  public RunGroup(Plan plan, boolean isSaved, double checkpointSeconds) {
    this.plan = plan;
    this.isSaved = isSaved;
    this.checkpointSeconds = checkpointSeconds;
  }

  /** Asks for this run's progress, and for no other's. */
  public void follow(int run) {
    followed = run;
  }

  void progressed(RunStatus status) {
    if (status.run() == followed) {
      post(new Progressed(status));
    }
  }

  public void post(Event event) {
    events.add(event);
  }

  public Event take() throws InterruptedException {
    return events.take();
  }

  public Optional<Event> poll(long nanos) throws InterruptedException {
    return Optional.ofNullable(events.poll(nanos, TimeUnit.NANOSECONDS));
  }
}
