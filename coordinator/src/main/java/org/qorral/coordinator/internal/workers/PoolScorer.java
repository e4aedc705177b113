package org.qorral.coordinator.internal.workers;

import io.grpc.Status;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Batch;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.Vqpu;
import org.qorral.client.VqpuDescription;
import org.qorral.coordinator.VqpuPool;
import org.qorral.coordinator.wire.TrialEncoder;
import org.qorral.coordinator.wire.WorkerWire;
import org.qorral.pce.Estimator;
import org.qorral.pce.optimize.Trials;
import org.qorral.pce.optimize.adam.AdamSteps;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.run.Scorer;
import org.qorral.pce.spec.Settings;
import org.qorral.proto.wire.Wire;
import org.qorral.v1.Plan;
import org.qorral.v1.ScoreRequest;
import org.qorral.v1.ScoreResponse;
import org.qorral.v1.StageLoss;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Scores one plan's batches on a pool's workers, with one stream to each. It leaves the work to the
 * pool's own path if any vQPU cannot do it, and while no worker answers.
 *
 * <p>A batch takes no detour: the run's thread writes the requests, and the transport's threads
 * read the answers. One lock guards all state.
 */
public final class PoolScorer implements Scorer, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(VqpuPool.class);
  private static final long TICK_MILLIS = 50;
  private static final long MOST_SLICE_BYTES = 8 << 20;
  private static final ScheduledExecutorService TIMER =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("qorral-scorer"));

  /** A state vector has a member in each lane of the widest vector. */
  private static final int LANES = 8;

  /** The batch under way. */
  private record Work(
      BiFunction<Link, SliceScheduler.Slice, ScoreRequest> request,
      int valuesPerMember,
      Optional<Trials> trials,
      Estimator.Receiver receiver,
      CompletableFuture<Void> done) {}

  private final Membership pool;
  private final Plan plan;
  private final boolean hasLanes;
  private final boolean hasAdjoint;
  private final SliceScheduler<Link> scheduler = new SliceScheduler<>(this::send);
  private final Map<Vqpu, Link> links = new HashMap<>();
  private final Set<Vqpu> leftOut = new HashSet<>();
  private final Future<?> ticks;
  private @Nullable Work work;
  private double nextSearch;
  private boolean isOff;

  /** For a plan whose method is decided. */
  public PoolScorer(Membership pool, RunPlan resolved, Plan plan) {
    this.pool = pool;
    this.plan = plan;
    hasLanes = resolved.get(Settings.METHOD) == Method.STATEVECTOR;
    hasAdjoint = hasLanes && resolved.isExact();
    nextSearch = now();
    ticks =
        TIMER.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  private static double now() {
    return 1e-9 * (double) System.nanoTime();
  }

  @Override
  public synchronized int workers() {
    return isOff ? 0 : Math.max(1, Math.max(links.size(), scheduler.workers()));
  }

  @Override
  public CompletableFuture<Void> score(
      Trials trials, Scorer.Stage stage, Estimator.Receiver losses) {
    StageLoss message = WorkerWire.write(stage);
    Batch parents = trials.parents();
    return begin(
        new Work(
            (link, slice) ->
                ScoreRequest.newBuilder()
                    .setTrials(link.encoder.write(trials, slice.first(), slice.count(), message))
                    .build(),
            1,
            Optional.of(trials),
            losses,
            new CompletableFuture<>()),
        new SliceScheduler.Shape(
            parents.size(), hasLanes ? LANES : 1, mostPerSlice(2L * parents.width()), 1));
  }

  @Override
  public CompletableFuture<Void> descend(
      AdamSteps steps, Scorer.Stage stage, Estimator.Receiver states) {
    StageLoss message = WorkerWire.write(stage);
    int each = steps.state().length / steps.restarts();
    // SPSA puts two probes of each restart in lanes, and the parameter shift fills them with one.
    int unit = steps.isSpsa() ? (hasLanes ? LANES / 2 : 1) : (hasAdjoint ? LANES : 1);
    return begin(
        new Work(
            (link, slice) ->
                ScoreRequest.newBuilder()
                    .setAdam(WorkerWire.write(steps.slice(slice.first(), slice.count()), message))
                    .build(),
            each,
            Optional.empty(),
            states,
            new CompletableFuture<>()),
        new SliceScheduler.Shape(
            steps.restarts(), unit, mostPerSlice(each), steps.progress().size()));
  }

  private static int mostPerSlice(long doublesEach) {
    return (int) Math.max(1, MOST_SLICE_BYTES / Double.BYTES / doublesEach);
  }

  private synchronized CompletableFuture<Void> begin(Work next, SliceScheduler.Shape shape) {
    connect();
    work = next;
    scheduler.begin(shape, now());
    Futures.onFailure(next.done(), failure -> abandon(next));
    giveUpWithoutWorkers();
    return next.done();
  }

  /**
   * Ending a stream is the only way to stop its work, and leaves the vQPU free for what follows.
   */
  private synchronized void abandon(Work given) {
    if (given.equals(work)) {
      work = null;
      scheduler.abandon();
      for (Link link : List.copyOf(links.values())) {
        if (scheduler.isBusy(link)) {
          drop(link);
          nextSearch = now();
        }
      }
    }
  }

  private void giveUpWithoutWorkers() {
    if (work != null && (isOff || links.isEmpty())) {
      work.done().completeExceptionally(new UnsupportedOperationException("no worker can score"));
    }
  }

  /** Once a heartbeat, tries every vQPU that has no stream: those that have joined, or are back. */
  private void connect() {
    if (isOff || now() < nextSearch) {
      return;
    }
    nextSearch = now() + 1e-3 * (double) pool.policy().heartbeat().toMillis();
    for (Vqpu vqpu : pool.vqpus().get()) {
      if (!links.containsKey(vqpu) && !leftOut.contains(vqpu)) {
        Link link = new Link(vqpu);
        links.put(vqpu, link);
        link.ping();
      }
    }
  }

  private synchronized void tick() {
    if (work == null) {
      return;
    }
    connect();
    scheduler.tick(now());
    double quietSince = now() - 1e-3 * (double) pool.policy().heartbeat().toMillis();
    for (Link link : links.values()) {
      if ((!link.isReady || scheduler.isBusy(link))
          && link.heardAt < quietSince
          && !link.isPinging) {
        link.ping();
      }
    }
  }

  private void send(Link link, SliceScheduler.Slice slice) {
    link.heardAt = now();
    Objects.requireNonNull(link.requests)
        .onNext(Objects.requireNonNull(work).request().apply(link, slice));
  }

  private synchronized void described(Link link, @Nullable VqpuDescription description) {
    link.isPinging = false;
    link.heardAt = now();
    if (!link.equals(links.get(link.vqpu))) {
      return;
    }
    if (description == null || !pool.admits().test(link.vqpu, description)) {
      drop(link); // The pool itself tells the user.
    } else if (!description.hasWorker()) {
      turnOff(link, "it has no worker");
    } else if (link.requests == null) {
      link.threads =
          description.kernel().startsWith("cuda") ? 4 * LANES : Math.max(1, description.threads());
      link.vqpu.worker().score(link).onNext(ScoreRequest.newBuilder().setPlan(plan).build());
    }
    giveUpWithoutWorkers();
  }

  private synchronized void answered(Link link, ScoreResponse response) {
    link.heardAt = now();
    if (!link.equals(links.get(link.vqpu))) {
      return;
    }
    if (!link.isReady) {
      link.isReady = true;
      scheduler.add(link, link.threads, now());
      return;
    }
    Work current = work;
    SliceScheduler.Slice slice = scheduler.awaited(link).orElse(null);
    if (current != null && slice != null) {
      double[] values =
          Wire.unpack(
              response.getValues(),
              (long) slice.count() * current.valuesPerMember(),
              "a worker's answer");
      current.receiver().accept(slice.first(), slice.count(), values);
      if (response.getKept()) {
        current
            .trials()
            .ifPresent(trials -> link.encoder.kept(trials, slice.first(), slice.count()));
      }
    }
    scheduler.answer(link, response.getSeconds(), now());
    if (current != null && scheduler.isDone()) {
      work = null;
      current.done().complete(null);
    }
  }

  private synchronized void failed(Link link, Status status) {
    if (!link.equals(links.get(link.vqpu))) {
      return;
    }
    switch (status.getCode()) {
      case UNAVAILABLE, CANCELLED -> {
        pool.onFailure().run();
        drop(link);
      }
      case RESOURCE_EXHAUSTED -> {
        if (pool.vqpus().get().size() > leftOut.size() + 1) {
          LOG.warn(
              "vQPU {} is left out of this run: {}.", link.vqpu.name(), status.getDescription());
        }
        leftOut.add(link.vqpu);
        drop(link);
      }
      // The pool's own path meets the same fault if it is a real one, and reports it.
      default -> turnOff(link, status.getDescription());
    }
    giveUpWithoutWorkers();
  }

  private void turnOff(Link link, @Nullable String cause) {
    LOG.debug("Losses are computed here, because of vQPU {}: {}", link.vqpu.name(), cause);
    isOff = true;
    giveUpWithoutWorkers();
    List.copyOf(links.values()).forEach(this::drop);
  }

  private void drop(Link link) {
    links.remove(link.vqpu);
    scheduler.remove(link, now());
    if (link.requests != null) {
      link.requests.cancel("no longer needed", null);
    }
  }

  @Override
  public synchronized void close() {
    ticks.cancel(false);
    isOff = true;
    giveUpWithoutWorkers();
    List.copyOf(links.values()).forEach(this::drop);
  }

  /** The stream to one worker. Failures reach the scorer through its timer, never inside a send. */
  private final class Link implements ClientResponseObserver<ScoreRequest, ScoreResponse> {
    final Vqpu vqpu;
    final TrialEncoder encoder = new TrialEncoder();
    @Nullable ClientCallStreamObserver<ScoreRequest> requests;
    int threads;
    double heardAt = now();
    boolean isReady;
    boolean isPinging;

    Link(Vqpu vqpu) {
      this.vqpu = vqpu;
    }

    void ping() {
      isPinging = true;
      var unused =
          vqpu.describeAsync(pool.policy().silence())
              .whenCompleteAsync((description, failure) -> described(this, description), TIMER);
    }

    @Override
    public void beforeStart(ClientCallStreamObserver<ScoreRequest> stream) {
      requests = stream;
    }

    @Override
    public void onNext(ScoreResponse response) {
      try {
        answered(this, response);
      } catch (InvalidInputException e) {
        onError(Status.INTERNAL.withDescription(e.getMessage()).asException());
      }
    }

    @Override
    public void onError(Throwable failure) {
      TIMER.execute(() -> failed(this, Status.fromThrowable(failure)));
    }

    @Override
    public void onCompleted() {
      onError(Status.UNAVAILABLE.asException());
    }
  }
}
