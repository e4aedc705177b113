package org.qorral.coordinator;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Histogram;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.Family;
import org.qorral.client.Member;
import org.qorral.client.Vqpu;
import org.qorral.client.VqpuDescription;
import org.qorral.client.VqpuException;
import org.qorral.coordinator.internal.pool.Admission;
import org.qorral.coordinator.internal.pool.Dispatcher;
import org.qorral.coordinator.internal.pool.Job;
import org.qorral.coordinator.internal.pool.Monitor;
import org.qorral.coordinator.internal.pool.SingleRequests;
import org.qorral.coordinator.internal.pool.Workload;
import org.qorral.coordinator.internal.workers.Membership;
import org.qorral.coordinator.internal.workers.PoolScorer;
import org.qorral.coordinator.internal.workers.RunDispatcher;
import org.qorral.coordinator.wire.WorkerWire;
import org.qorral.pce.run.Hardware;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Settings;

/**
 * vQPUs that work as one. Work from one that dies, freezes or lags goes to the others, and one that
 * returns or joins is used. Any number of threads may share a pool.
 */
public final class VqpuPool implements AutoCloseable {
  /** The actors start after this many heartbeats, unless a vQPU fails before. */
  private static final int HEARTBEATS_BEFORE_MONITOR = 4;

  private final Set<Vqpu> members = ConcurrentHashMap.newKeySet();
  private final List<VqpuDescription> founders;
  private final Admission admission;
  private final RetryPolicy policy;
  private final ExecutorService losses =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(), DaemonThreads.named("qorral-loss"));
  private final ScheduledThreadPoolExecutor background =
      new ScheduledThreadPoolExecutor(1, DaemonThreads.named("qorral-pool"));
  private final Dispatcher dispatcher;
  private final SingleRequests requests;
  private final AtomicBoolean monitored = new AtomicBoolean();
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private @Nullable RunDispatcher runDispatcher;

  private VqpuPool(Map<Vqpu, VqpuDescription> answers, RetryPolicy policy) {
    founders = List.copyOf(answers.values());
    this.policy = policy;
    admission = new Admission(founders.get(0));
    answers.forEach(
        (vqpu, description) ->
            admission
                .objection(vqpu.name(), description)
                .ifPresent(
                    objection -> {
                      throw new InvalidInputException(objection);
                    }));
    dispatcher = new Dispatcher(policy, admission, losses, () -> startMonitor(Duration.ZERO));
    requests = new SingleRequests(dispatcher, policy);
    // Starting Pekko takes longer than many a solve, and healthy vQPUs need no watching.
    startMonitor(policy.heartbeat().multipliedBy(HEARTBEATS_BEFORE_MONITOR));
  }

  private void startMonitor(Duration delay) {
    Runnable start =
        () -> {
          if (!monitored.getAndSet(true)) {
            try {
              Monitor.run(dispatcher, policy, closed);
            } catch (RuntimeException | LinkageError e) {
              dispatcher.close(new IllegalStateException("the pool cannot watch its vQPUs", e));
            }
          }
        };
    try {
      var unused = background.schedule(start, delay.toMillis(), TimeUnit.MILLISECONDS);
    } catch (RejectedExecutionException e) {
      // The pool is closed, so there is nothing to watch.
    }
  }

  public static VqpuPool of(List<Vqpu> vqpus) {
    return of(vqpus, RetryPolicy.DEFAULT);
  }

  /**
   * Takes over the connections, and closes them with the pool.
   *
   * @throws NoVqpuException if none answers
   */
  public static VqpuPool of(List<Vqpu> vqpus, RetryPolicy policy) {
    List<CompletableFuture<VqpuDescription>> pings =
        vqpus.stream().map(vqpu -> vqpu.describeAsync(policy.silence())).toList();
    Map<Vqpu, VqpuDescription> answers = new LinkedHashMap<>();
    String failure = "there are none";
    for (int i = 0; i < vqpus.size(); i++) {
      try {
        answers.put(vqpus.get(i), Futures.await(pings.get(i)));
      } catch (VqpuException e) {
        failure = String.valueOf(e.getMessage());
      }
    }
    try {
      if (answers.isEmpty()) {
        throw new NoVqpuException("no vQPU answers (" + failure + ")");
      }
      VqpuPool pool = new VqpuPool(answers, policy);
      for (int i = 0; i < vqpus.size(); i++) {
        if (pool.members.add(vqpus.get(i))) {
          pool.dispatcher.join(vqpus.get(i), pings.get(i));
        }
      }
      return pool;
    } catch (RuntimeException e) {
      vqpus.forEach(Vqpu::close);
      throw e;
    }
  }

  /**
   * As {@link #of(List, RetryPolicy)}.
   *
   * @deprecated Pass a {@link RetryPolicy}.
   */
  @Deprecated
  public static VqpuPool of(List<Vqpu> vqpus, Patience patience) {
    return of(vqpus, patience.toRetryPolicy());
  }

  /**
   * As {@link #of(Family, RetryPolicy)}.
   *
   * @deprecated Pass a {@link RetryPolicy}.
   */
  @Deprecated
  public static VqpuPool of(Family family, Patience patience) {
    return of(family, patience.toRetryPolicy());
  }

  /** A family's vQPUs, and all that join it later. */
  public static VqpuPool of(Family family, RetryPolicy policy) {
    List<Member> members = family.members();
    VqpuPool pool = of(members.stream().map(family::connect).toList(), policy);
    long period = policy.heartbeat().toMillis();
    var unused =
        pool.background.scheduleWithFixedDelay(
            new FamilyWatch(family, pool, members), period, period, TimeUnit.MILLISECONDS);
    return pool;
  }

  /** Takes over one more connection, and uses it as soon as it answers. */
  public void add(Vqpu vqpu) {
    if (members.add(vqpu)) {
      dispatcher.join(vqpu, vqpu.describeAsync(policy.silence()));
    }
    if (closed.isDone()) {
      vqpu.close();
    }
  }

  /** The vQPUs that answered when the pool was made. */
  public List<VqpuDescription> founders() {
    return founders;
  }

  /** The widest circuit that one of those can run. Those too small for a circuit are left out. */
  public int maxQubits() {
    return founders.stream().mapToInt(VqpuDescription::maxQubits).max().orElseThrow();
  }

  /** What a plan for this pool starts from. */
  public Hardware hardware() {
    return new Hardware(
        founders.size(), maxQubits(), noiseJson(), Hardware.precisionOf(founders.get(0).kernel()));
  }

  /** The kernels of all vQPUs that have answered so far. */
  public List<String> kernels() {
    return admission.kernels();
  }

  /** The device and noise model of all its vQPUs as a JSON object, or empty if they are ideal. */
  public Optional<String> noiseJson() {
    return founders.get(0).noiseJson();
  }

  /**
   * Prepares a circuit for the whole pool. The vQPU with the most memory compiles it at once, and
   * all use the method that it chose. A vQPU that cannot is left out of this circuit's work.
   */
  public PoolCircuit load(Circuit circuit, List<Measurement> measurements, Execution execution) {
    if (Measurement.totalSize(measurements) == 0) {
      throw new InvalidInputException("there is no Pauli string to measure");
    }
    Execution resolved = execution.resolvedFor(founders.size());
    Compilation compilation =
        requests.send(vqpu -> vqpu.registerAsync(circuit, resolved.options())).compilation();
    Execution pinned = resolved.withOptions(resolved.options().withMethod(compilation.method()));
    return new PoolCircuit(
        this, new Workload(circuit, List.copyOf(measurements), pinned), pinned, compilation);
  }

  /** Prepares a plan's circuit. */
  public PoolCircuit load(RunPlan plan) {
    return load(plan.model().circuit(), plan.model().encoding().measurements(), Execution.of(plan));
  }

  /** Runs an experiment on a vQPU with the most memory, and on another if that one fails. */
  public List<Histogram> sample(
      Experiment experiment, Batch batch, CompileOptions options, Sampling sampling) {
    return requests.send(vqpu -> vqpu.sampleAsync(experiment, batch, options, sampling));
  }

  private Membership membership() {
    return new Membership(
        () -> List.copyOf(members),
        (vqpu, description) -> admission.objection(vqpu.name(), description).isEmpty(),
        () -> startMonitor(Duration.ZERO),
        policy);
  }

  /** The threads of the vQPUs that have a worker, and so the runs that can be under way at once. */
  public int workerThreads() {
    return founders.stream()
        .filter(VqpuDescription::hasWorker)
        .mapToInt(VqpuDescription::threads)
        .sum();
  }

  /**
   * Empty where a circuit's bases or shots go to different vQPUs, or not every vQPU could score.
   */
  Optional<PoolScorer> scorer(RunPlan plan) {
    boolean suits =
        plan.get(Settings.SPLIT) == org.qorral.pce.spec.Split.POPULATION
            && founders.stream().allMatch(VqpuDescription::hasWorker);
    return suits
        ? WorkerWire.write(plan.model().problem(), plan.spec())
            .map(message -> new PoolScorer(membership(), plan, message))
        : Optional.empty();
  }

  synchronized RunDispatcher runDispatcher() {
    if (runDispatcher == null) {
      runDispatcher = new RunDispatcher(membership());
      if (closed.isDone()) {
        runDispatcher.close();
      }
    }
    return runDispatcher;
  }

  private synchronized void closeRunDispatcher() {
    if (runDispatcher != null) {
      runDispatcher.close();
    }
  }

  CompletableFuture<Void> submit(Job job) {
    dispatcher.submit(job);
    return job.done;
  }

  @Override
  public void close() {
    closed.complete(null);
    closeRunDispatcher();
    dispatcher.close(new NoVqpuException("the pool is closed"));
    // Pekko prints a stack trace if it is interrupted while it starts.
    background.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    background.shutdown();
    losses.shutdown();
    members.forEach(Vqpu::close);
  }
}
