package org.qorral.coordinator;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.qorral.coordinator.internal.folder.Journal;
import org.qorral.coordinator.internal.workers.RunDispatcher;
import org.qorral.coordinator.internal.workers.RunGroup;
import org.qorral.coordinator.wire.WorkerWire;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.run.RunSnapshot;
import org.qorral.pce.run.RunStatus;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import org.qorral.v1.Plan;

/**
 * The runs of one solve that workers do. The solving thread takes them back one by one, in order.
 */
final class WorkerRuns implements AutoCloseable {
  /** SLURM sends SIGKILL 30 seconds after SIGTERM. */
  private static final Duration LAST_CHECKPOINTS = Duration.ofSeconds(10);

  private final RunDispatcher dispatcher;
  private final RunGroup group;
  private final Journal journal;

  /** The runs that workers are done with: finished, or given back with their last checkpoint. */
  private final Map<Integer, Optional<RunSnapshot>> back = new HashMap<>();

  private int outstanding;

  private WorkerRuns(RunDispatcher dispatcher, RunGroup group, Journal journal) {
    this.dispatcher = dispatcher;
    this.group = group;
    this.journal = journal;
  }

  /**
   * Starts the plan's runs from number {@code first} on, unless no worker could do them.
   *
   * @param saved each run's latest snapshot
   */
  static Optional<WorkerRuns> start(
      RunPlan plan,
      VqpuPool pool,
      Journal journal,
      int first,
      IntFunction<Optional<RunSnapshot>> saved) {
    int threads = pool.workerThreads();
    Optional<Plan> message =
        WorkerWire.write(plan.model().problem(), withTimeOfOneWave(plan, threads))
            .filter(unused -> threads > 0);
    if (message.isEmpty()) {
      return Optional.empty();
    }
    RunGroup group =
        new RunGroup(message.get(), !journal.equals(Journal.NONE), plan.checkpointSeconds());
    WorkerRuns runs = new WorkerRuns(pool.runDispatcher(), group, journal);
    SortedMap<Integer, Optional<RunSnapshot>> open = new TreeMap<>();
    for (int run = first; run < plan.get(Settings.RUNS); run++) {
      Optional<RunSnapshot> snapshot = saved.apply(run);
      (snapshot.flatMap(RunSnapshot::record).isPresent() ? runs.back : open).put(run, snapshot);
    }
    runs.outstanding = open.size();
    runs.dispatcher.submit(group, open);
    return Optional.of(runs);
  }

  /** The time limit is for all runs together, and those side by side spend the same seconds. */
  private static RunSpec withTimeOfOneWave(RunPlan plan, int threads) {
    int runs = plan.get(Settings.RUNS);
    double waves = Math.ceil((double) runs / Math.max(1, threads));
    return plan.spec()
        .find(Settings.TIME_LIMIT)
        .map(limit -> plan.spec().with(Settings.TIME_LIMIT, Math.min(1e9, limit * runs / waves)))
        .orElse(plan.spec());
  }

  /** From any thread: makes {@link #await} look at its condition again. */
  void wake() {
    group.post(new RunGroup.Woken());
  }

  /**
   * Waits until the workers are done with a run.
   *
   * @return the finished run, or what there is of one that they cannot do
   * @throws CancellationException when it is stopped, once the journal has the last checkpoints
   */
  Optional<RunSnapshot> await(int run, Consumer<RunStatus> progress, BooleanSupplier stopped) {
    group.follow(run);
    try {
      while (!back.containsKey(run)) {
        if (stopped.getAsBoolean()) {
          collectLastCheckpoints();
          throw new CancellationException();
        }
        RunGroup.Event event = group.take();
        if (event instanceof RunGroup.Progressed step && step.status().run() == run) {
          progress.accept(step.status());
        } else if (event instanceof RunGroup.Failed failed) {
          throw failed.cause();
        }
        note(event);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    return Objects.requireNonNull(back.remove(run));
  }

  private void note(RunGroup.Event event) {
    if (event instanceof RunGroup.Saved saved) {
      journal.keep(saved.snapshot());
      if (saved.snapshot().record().isPresent()) {
        back.put(saved.snapshot().status().run(), Optional.of(saved.snapshot()));
        outstanding--;
      }
    } else if (event instanceof RunGroup.Returned returned) {
      back.put(returned.run(), returned.snapshot());
      outstanding--;
    }
  }

  private void collectLastCheckpoints() throws InterruptedException {
    dispatcher.stop(group, !journal.equals(Journal.NONE));
    long end = System.nanoTime() + LAST_CHECKPOINTS.toNanos();
    RunGroup.Event event = new RunGroup.Woken();
    while (!(event instanceof RunGroup.Stopped) && System.nanoTime() < end) {
      note(event);
      event = group.poll(end - System.nanoTime()).orElse(new RunGroup.Stopped());
    }
  }

  @Override
  public void close() {
    if (outstanding > 0) {
      dispatcher.stop(group, false);
    }
  }
}
