package org.qorral.worker.internal;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Method;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.circuit.concurrent.Polling;
import org.qorral.circuit.io.Units;
import org.qorral.coordinator.wire.WorkerWire;
import org.qorral.node.Engine;
import org.qorral.pce.run.Run;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.run.RunSnapshot;
import org.qorral.pce.run.RunStatus;
import org.qorral.pce.spec.Settings;
import org.qorral.simulator.Program;
import org.qorral.simulator.Workers;
import org.qorral.v1.RunEvent;
import org.qorral.v1.RunRequest;
import org.qorral.v1.RunStart;

/** One call of {@code Run}. The run has a thread of its own, and waits until the vQPU has room. */
final class RunStream implements StreamObserver<RunRequest> {
  private static final ExecutorService RUNS =
      Executors.newCachedThreadPool(DaemonThreads.named("qorral-run"));
  private static final ScheduledExecutorService HEARTBEATS =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("qorral-heartbeat"));
  private static final long LEAST_HEARTBEAT_MILLIS = 10;
  private static final long POLL_MILLIS = 100;

  private final Engine engine;
  private final CacheBudget budget;
  private final Semaphore freeThreads;
  private final Replies<RunEvent> events;
  private ByteString resumeFrom = ByteString.EMPTY;
  private boolean hasStarted;
  private volatile boolean isStopped;
  private volatile boolean isCancelled;
  private volatile @Nullable RunStatus status;

  RunStream(
      Engine engine, CacheBudget budget, Semaphore freeThreads, StreamObserver<RunEvent> events) {
    this.engine = engine;
    this.budget = budget;
    this.freeThreads = freeThreads;
    this.events = new Replies<>(events, () -> isCancelled = true);
  }

  @Override
  public void onNext(RunRequest request) {
    if (request.getStop()) {
      isStopped = true;
    }
    if (hasStarted) {
      return;
    }
    resumeFrom = resumeFrom.concat(request.getSnapshot());
    if (resumeFrom.size() > Math.min(engine.settings().memoryBytes(), Integer.MAX_VALUE / 2)) {
      resumeFrom = ByteString.EMPTY;
      hasStarted = true;
      events.end(
          Status.RESOURCE_EXHAUSTED.withDescription("the checkpoint is larger than its memory"));
    } else if (request.hasStart()) {
      hasStarted = true;
      RUNS.execute(() -> serve(request.getStart()));
    }
  }

  private boolean mustStop() {
    return isStopped || isCancelled;
  }

  private void serve(RunStart start) {
    long period = Math.max(LEAST_HEARTBEAT_MILLIS, (long) (1000 * start.getHeartbeatSeconds()));
    Future<?> heartbeat =
        HEARTBEATS.scheduleWithFixedDelay(
            this::sendProgress, period, period, TimeUnit.MILLISECONDS);
    int threads = Math.max(1, Math.min(start.getThreads(), engine.settings().threads()));
    try {
      RunPlan plan = Plans.read(start.getPlan(), engine.settings());
      while (!freeThreads.tryAcquire(threads, POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (mustStop()) {
          throw new CancellationException("the run was stopped before it began");
        }
      }
      long cacheBytes = budget.take(plan, threads);
      try {
        prepareAndRun(plan, start, threads, cacheBytes);
      } finally {
        budget.release(cacheBytes);
        freeThreads.release(threads);
      }
      events.end(Status.OK);
    } catch (RuntimeException | OutOfMemoryError | InterruptedException e) {
      events.end(Engine.statusOf(e));
    } finally {
      heartbeat.cancel(false);
    }
  }

  private void prepareAndRun(RunPlan plan, RunStart start, int threads, long cacheBytes) {
    long memoryBytes = engine.settings().memoryBytes() / engine.settings().threads() * threads;
    double stateBytes =
        Double.BYTES * plan.budget().storedVectors() * plan.model().circuit().parameters();
    if (stateBytes > (double) memoryBytes) {
      throw Status.RESOURCE_EXHAUSTED
          .withDescription(
              "the optimiser needs "
                  + Units.bytes(stateBytes)
                  + ", and it has "
                  + Units.bytes((double) memoryBytes))
          .asRuntimeException();
    }
    Program program = WorkerService.compile(engine, plan, memoryBytes);
    try (Workers workers = new Workers(threads, memoryBytes)) {
      LocalEstimator estimator = new LocalEstimator(engine, plan, program, workers, threads);
      Run run =
          WorkerService.orTooLarge(() -> new Run(plan, start.getRun(), estimator, this::mustStop));
      if (plan.get(Settings.METHOD) == Method.STATEVECTOR && !plan.spec().has(Settings.SHARES)) {
        run.scoringWith(new LocalScorer(new SliceScorer(plan, program, estimator, cacheBytes)));
      }
      workers.cancelWhen(() -> mustStop() || run.isOverdue());
      // Writing a checkpoint takes the state's memory about three times more.
      finish(run, start, 4 * stateBytes < (double) Math.min(memoryBytes, Integer.MAX_VALUE));
    }
  }

  private void finish(Run run, RunStart start, boolean canCheckpoint) {
    List<RunStatus> history = new ArrayList<>();
    if (!resumeFrom.isEmpty()) {
      RunSnapshot snapshot = RunSnapshot.read(resumeFrom.toByteArray());
      resumeFrom = ByteString.EMPTY;
      snapshot.restore(run);
      history.addAll(snapshot.history());
    }
    long checkpointAt = System.nanoTime();
    while (run.finished().isEmpty() && !mustStop()) {
      List<RunStatus> steps = run.step();
      history.addAll(start.getHistory() ? steps : List.of());
      status = run.status();
      if (canCheckpoint
          && 1e-9 * (double) (System.nanoTime() - checkpointAt) >= start.getCheckpointSeconds()) {
        send(RunSnapshot.of(run, history), RunEvent.Ending.CHECKPOINT);
        checkpointAt = System.nanoTime();
      }
    }
    if (!mustStop()) {
      send(RunSnapshot.of(run.conclude(), run.status(), history), RunEvent.Ending.RESULT);
    } else if (canCheckpoint && !isCancelled) {
      send(RunSnapshot.of(run, history), RunEvent.Ending.CHECKPOINT);
    }
  }

  private void send(byte[] snapshot, RunEvent.Ending ending) {
    List<ByteString> pieces = WorkerWire.pieces(snapshot);
    for (int i = 0; i < pieces.size(); i++) {
      // A coordinator that is frozen must not make checkpoints pile up here.
      Polling.until(Duration.ofDays(1), () -> isCancelled || events.isReady());
      events.onNext(
          RunEvent.newBuilder()
              .setSnapshot(pieces.get(i))
              .setEnding(i + 1 < pieces.size() ? RunEvent.Ending.MORE : ending)
              .build());
    }
  }

  private void sendProgress() {
    RunEvent.Builder event = RunEvent.newBuilder();
    Optional.ofNullable(status).map(WorkerWire::write).ifPresent(event::setProgress);
    events.onNext(event.build());
  }

  @Override
  public void onError(Throwable failure) {
    isCancelled = true;
  }

  @Override
  public void onCompleted() {
    if (!hasStarted) {
      events.end(Status.INVALID_ARGUMENT.withDescription("the stream ended without a start"));
    }
  }
}
