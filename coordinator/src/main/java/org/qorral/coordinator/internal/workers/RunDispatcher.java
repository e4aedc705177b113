package org.qorral.coordinator.internal.workers;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.WeakHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.client.Vqpu;
import org.qorral.client.VqpuDescription;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.coordinator.RetryPolicy;
import org.qorral.coordinator.VqpuPool;
import org.qorral.coordinator.wire.WorkerWire;
import org.qorral.pce.run.RunSnapshot;
import org.qorral.v1.RunEvent;
import org.qorral.v1.RunRequest;
import org.qorral.v1.RunStart;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has a pool's workers do whole runs, with one stream for each attempt. It keeps each run's last
 * checkpoint, from which another worker can go on. All its state belongs to one thread.
 */
public final class RunDispatcher implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(VqpuPool.class);

  /**
   * Beyond this, a run keeps its earlier checkpoint. That costs time after a failure, but no bit.
   */
  private static final long MOST_CHECKPOINT_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private static final class Ticket {
    final RunGroup group;
    final int run;
    Optional<RunSnapshot> checkpoint = Optional.empty();
    String lastFailure = "none answers";

    Ticket(RunGroup group, int run) {
      this.group = group;
      this.run = run;
    }
  }

  private final Membership pool;
  private final double heartbeatSeconds;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("qorral-runs"));
  private final RunScheduler<Vqpu, Ticket> scheduler;
  private final Map<RunScheduler.Attempt<Vqpu, Ticket>, Call> calls = new HashMap<>();
  private final Set<Vqpu> pinged = new HashSet<>();
  private final Set<Vqpu> withoutWorker = new HashSet<>();
  private final Map<Vqpu, Set<String>> problemsSent = new HashMap<>();
  private final Set<RunGroup> groups = Collections.newSetFromMap(new WeakHashMap<>());
  private long checkpointBytes;

  public RunDispatcher(Membership pool) {
    this.pool = pool;
    RetryPolicy policy = pool.policy();
    heartbeatSeconds = seconds(policy.silence()) / 5;
    scheduler =
        new RunScheduler<>(new Actions(), seconds(policy.silence()), seconds(policy.outage()));
    long period = policy.heartbeat().toMillis();
    var unused =
        thread.scheduleWithFixedDelay(guarded(this::tick), period, period, TimeUnit.MILLISECONDS);
  }

  private static double seconds(Duration duration) {
    return 1e-9 * (double) duration.toNanos();
  }

  private static double now() {
    return 1e-9 * (double) System.nanoTime();
  }

  /** A fault here must not leave the solving threads waiting for ever. */
  private Runnable guarded(Runnable task) {
    return () -> {
      try {
        task.run();
      } catch (RuntimeException | OutOfMemoryError e) {
        failAll(new IllegalStateException("the runs could not be handed out", e));
      }
    };
  }

  private void failAll(RuntimeException cause) {
    groups.forEach(group -> group.post(new RunGroup.Failed(cause)));
  }

  private boolean onThread(Runnable task) {
    try {
      thread.execute(guarded(task));
      return true;
    } catch (RejectedExecutionException e) {
      return false;
    }
  }

  /** Starts these runs of the group's plan, each from its checkpoint if it has one. */
  public void submit(RunGroup group, SortedMap<Integer, Optional<RunSnapshot>> runs) {
    Runnable task =
        () -> {
          List<Ticket> tickets = new ArrayList<>();
          runs.forEach(
              (run, checkpoint) -> {
                Ticket ticket = new Ticket(group, run);
                keep(ticket, checkpoint);
                tickets.add(ticket);
              });
          groups.add(group);
          if (scheduler.isIdle()) {
            findWorkers();
          }
          scheduler.submit(tickets, now());
        };
    if (!onThread(task)) {
      group.post(new RunGroup.Failed(new NoVqpuException("the pool is closed")));
    }
  }

  /** Ends the group's runs. With {@code lastCheckpoints}, each is asked for one first. */
  public void stop(RunGroup group, boolean lastCheckpoints) {
    Runnable task =
        () -> {
          group.isStopping = true;
          for (RunScheduler.Attempt<Vqpu, Ticket> attempt :
              scheduler.withdraw(ticket -> ticket.group.equals(group))) {
            Call call = calls.get(attempt);
            if (call != null && lastCheckpoints) {
              call.send(RunRequest.newBuilder().setStop(true).build());
            } else if (call != null) {
              call.end();
            }
          }
          noteIfStopped(group);
        };
    if (!onThread(task)) {
      group.post(new RunGroup.Stopped());
    }
  }

  private void noteIfStopped(RunGroup group) {
    if (group.isStopping && group.attempts == 0) {
      group.post(new RunGroup.Stopped());
    }
  }

  private void keep(Ticket ticket, Optional<RunSnapshot> checkpoint) {
    checkpointBytes += size(checkpoint) - size(ticket.checkpoint);
    ticket.checkpoint = checkpoint;
  }

  private static long size(Optional<RunSnapshot> checkpoint) {
    return checkpoint.map(snapshot -> snapshot.bytes().length).orElse(0);
  }

  private void tick() {
    if (scheduler.isIdle()) {
      checkpointBytes = 0;
    } else {
      findWorkers();
      scheduler.tick(now());
    }
  }

  /** Pings the vQPUs that have joined the pool, or that were lost and may be back. */
  private void findWorkers() {
    for (Vqpu vqpu : pool.vqpus().get()) {
      if (!scheduler.isUp(vqpu) && !withoutWorker.contains(vqpu) && pinged.add(vqpu)) {
        var unused =
            vqpu.describeAsync(pool.policy().silence())
                .handle((description, failure) -> onThread(() -> described(vqpu, description)));
      }
    }
  }

  private void described(Vqpu vqpu, @Nullable VqpuDescription description) {
    pinged.remove(vqpu);
    if (description == null || !pool.admits().test(vqpu, description)) {
      return; // The pool itself tells the user.
    }
    if (description.hasWorker()) {
      scheduler.add(vqpu, Math.max(1, description.threads()), now());
    } else if (withoutWorker.add(vqpu)) {
      LOG.warn(
          "vQPU {} has no worker, so it gets no runs. Start it with this release.", vqpu.name());
    }
  }

  @Override
  public void close() {
    onThread(() -> failAll(new NoVqpuException("the pool is closed")));
    thread.shutdown();
  }

  private final class Actions implements RunScheduler.Actions<Vqpu, Ticket> {
    @Override
    public void start(RunScheduler.Attempt<Vqpu, Ticket> attempt) {
      attempt.run.group.attempts++;
      new Call(attempt).open();
    }

    @Override
    public void cancel(RunScheduler.Attempt<Vqpu, Ticket> attempt) {
      Call call = calls.get(attempt);
      if (call != null) {
        call.close();
      }
      if (attempt.run.group.isStopping) {
        onThread(() -> stop(attempt.run.group, true));
      }
    }

    @Override
    public void leaveOut(Vqpu worker, Ticket ticket) {
      LOG.warn("vQPU {} is left out of these runs: {}.", worker.name(), ticket.lastFailure);
    }

    @Override
    public void giveUp(Ticket ticket, RunScheduler.Failure failure) {
      // A run that fails on every worker fails on the coordinator too, which then reports why.
      ticket.group.post(
          failure == RunScheduler.Failure.LOST
              ? new RunGroup.Failed(
                  new NoVqpuException("no vQPU is left (" + ticket.lastFailure + ")"))
              : new RunGroup.Returned(ticket.run, ticket.checkpoint));
      keep(ticket, Optional.empty());
    }
  }

  /** The stream of one attempt. */
  private final class Call implements ClientResponseObserver<RunRequest, RunEvent> {
    private final RunScheduler.Attempt<Vqpu, Ticket> attempt;
    private final Ticket ticket;
    private final RunGroup group;
    private @Nullable ClientCallStreamObserver<RunRequest> requests;
    private ByteString pieces = ByteString.EMPTY;

    Call(RunScheduler.Attempt<Vqpu, Ticket> attempt) {
      this.attempt = attempt;
      ticket = attempt.run;
      group = ticket.group;
    }

    void open() {
      calls.put(attempt, this);
      attempt.worker.worker().run(this);
      for (ByteString piece :
          ticket
              .checkpoint
              .map(snapshot -> WorkerWire.pieces(snapshot.bytes()))
              .orElse(List.of())) {
        send(RunRequest.newBuilder().setSnapshot(piece).build());
      }
      boolean isNew =
          problemsSent
              .computeIfAbsent(attempt.worker, vqpu -> new HashSet<>())
              .add(group.plan.getProblemId());
      RunStart.Builder start =
          RunStart.newBuilder()
              .setPlan(isNew ? group.plan : group.plan.toBuilder().clearProblem().build())
              .setRun(ticket.run)
              .setThreads(attempt.threads)
              .setHistory(group.isSaved)
              .setCheckpointSeconds(group.checkpointSeconds)
              .setHeartbeatSeconds(heartbeatSeconds);
      send(RunRequest.newBuilder().setStart(start).build());
    }

    void send(RunRequest request) {
      Objects.requireNonNull(requests).onNext(request);
    }

    /** Ends the stream. */
    void close() {
      calls.remove(attempt);
      group.attempts--;
      Objects.requireNonNull(requests).cancel("no longer needed", null);
    }

    /** Ends the stream and the run. */
    void end() {
      close();
      keep(ticket, Optional.empty());
      scheduler.ended(attempt, now());
      noteIfStopped(group);
    }

    private void whileCurrent(Runnable task) {
      onThread(
          () -> {
            if (equals(calls.get(attempt))) {
              task.run();
            }
          });
    }

    private void receive(RunEvent event) {
      scheduler.heard(attempt, now());
      if (event.hasProgress()) {
        group.progressed(WorkerWire.read(event.getProgress(), ticket.run));
      }
      pieces = pieces.concat(event.getSnapshot());
      if (event.getEnding() == RunEvent.Ending.MORE) {
        return;
      }
      RunSnapshot snapshot;
      try {
        snapshot = RunSnapshot.read(pieces.toByteArray());
      } catch (InvalidInputException e) {
        fail(
            Status.FAILED_PRECONDITION.withDescription(
                "its checkpoint is unreadable: " + e.getMessage()));
        return;
      }
      pieces = ByteString.EMPTY;
      if (snapshot.record().isPresent() || group.isSaved) {
        group.post(new RunGroup.Saved(snapshot));
      }
      if (snapshot.record().isPresent()) {
        end();
      } else if (checkpointBytes - size(ticket.checkpoint) + snapshot.bytes().length
          <= MOST_CHECKPOINT_BYTES) {
        keep(ticket, Optional.of(snapshot));
      }
    }

    private void fail(Status status) {
      ticket.lastFailure =
          Objects.requireNonNullElse(status.getDescription(), status.getCode().name());
      if (group.isStopping) {
        end();
        return;
      }
      switch (status.getCode()) {
        case NOT_FOUND -> {
          problemsSent
              .getOrDefault(attempt.worker, new HashSet<>())
              .remove(group.plan.getProblemId());
          new Call(attempt).open();
        }
        case INVALID_ARGUMENT -> {
          group.post(new RunGroup.Failed(new InvalidInputException(ticket.lastFailure)));
          end();
        }
        case UNAVAILABLE, CANCELLED -> {
          pool.onFailure().run();
          scheduler.failed(attempt, RunScheduler.Failure.LOST, now());
        }
        case RESOURCE_EXHAUSTED -> scheduler.failed(attempt, RunScheduler.Failure.TOO_LARGE, now());
        case FAILED_PRECONDITION, UNIMPLEMENTED ->
            scheduler.failed(attempt, RunScheduler.Failure.UNSUITED, now());
        default -> scheduler.failed(attempt, RunScheduler.Failure.FAULT, now());
      }
    }

    @Override
    public void beforeStart(ClientCallStreamObserver<RunRequest> stream) {
      requests = stream;
    }

    @Override
    public void onNext(RunEvent event) {
      whileCurrent(() -> receive(event));
    }

    @Override
    public void onError(Throwable failure) {
      whileCurrent(() -> fail(Status.fromThrowable(failure)));
    }

    @Override
    public void onCompleted() {
      whileCurrent(() -> fail(Status.UNAVAILABLE.withDescription("the worker ended the run")));
    }
  }
}
