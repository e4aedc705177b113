package org.qorral.coordinator;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorSystem;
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
import org.qorral.coordinator.internal.pool.Workload;
import org.qorral.pce.run.Hardware;
import org.qorral.pce.run.RunPlan;

/**
 * vQPUs that work as one. Work from one that dies, freezes or lags goes to the others, and one that
 * returns or joins is used. Any number of threads may share a pool.
 */
public final class VqpuPool implements AutoCloseable {
  /** The two actors do little, and signals are the application's to handle. */
  private static final String PEKKO_SETTINGS =
      """
      pekko.loglevel = WARNING
      pekko.stdout-loglevel = OFF
      pekko.log-dead-letters = off
      pekko.daemonic = on
      pekko.jvm-shutdown-hooks = off
      pekko.actor.default-dispatcher.fork-join-executor { parallelism-min = 2, parallelism-max = 8 }
      """;

  private final Set<Vqpu> members = ConcurrentHashMap.newKeySet();
  private final Set<Job> openJobs = ConcurrentHashMap.newKeySet();
  private final List<VqpuDescription> founders;
  private final Admission admission;
  private final RetryPolicy policy;
  private final Map<Vqpu, Long> memories = new ConcurrentHashMap<>();
  private final ExecutorService classical;
  private final ActorSystem<Dispatcher.Message> dispatcher;
  private final ScheduledExecutorService watcher =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("qorral-family"));
  private volatile boolean closed;

  private VqpuPool(List<Vqpu> vqpus, Map<Vqpu, VqpuDescription> answers, RetryPolicy policy) {
    founders = List.copyOf(answers.values());
    this.policy = policy;
    answers.forEach((vqpu, description) -> memories.put(vqpu, description.memoryBytes()));
    admission = new Admission(founders.get(0));
    answers.forEach(
        (vqpu, description) ->
            admission
                .objection(vqpu.name(), description)
                .ifPresent(
                    objection -> {
                      throw new InvalidInputException(objection);
                    }));
    classical =
        Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(), DaemonThreads.named("qorral-loss"));
    Config config = ConfigFactory.load(ConfigFactory.parseString(PEKKO_SETTINGS));
    dispatcher =
        ActorSystem.create(Dispatcher.create(policy, admission, classical), "qorral", config);
    var unused =
        dispatcher
            .getWhenTerminated()
            .whenComplete(
                (done, failure) -> {
                  failOpenJobs();
                  members.forEach(Vqpu::close);
                  classical.shutdown();
                  watcher.shutdownNow();
                });
    for (Vqpu vqpu : vqpus) {
      members.add(vqpu);
      dispatcher.tell(new Dispatcher.Join(vqpu, Optional.ofNullable(answers.get(vqpu))));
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
      return new VqpuPool(vqpus, answers, policy);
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
        pool.watcher.scheduleWithFixedDelay(
            new FamilyWatch(family, pool, members), period, period, TimeUnit.MILLISECONDS);
    return pool;
  }

  /** Takes over one more connection, and uses it as soon as it answers. */
  public void add(Vqpu vqpu) {
    if (members.add(vqpu)) {
      dispatcher.tell(new Dispatcher.Join(vqpu, Optional.empty()));
    }
  }

  /** The vQPUs that answered when the pool was made. */
  public List<VqpuDescription> founders() {
    return founders;
  }

  /** The widest circuit that all of those can run. */
  public int maxQubits() {
    return founders.stream().mapToInt(VqpuDescription::maxQubits).min().orElseThrow();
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
   * Prepares a circuit for the whole pool. One vQPU compiles it at once, and all use the method
   * that it chose.
   */
  public PoolCircuit load(Circuit circuit, List<Measurement> measurements, Execution execution) {
    if (Measurement.totalSize(measurements) == 0) {
      throw new InvalidInputException("there is no Pauli string to measure");
    }
    Execution resolved = execution.resolvedFor(founders.size());
    Compilation compilation =
        onOne(vqpu -> vqpu.registerAsync(circuit, resolved.options())).compilation();
    Execution pinned = resolved.withOptions(resolved.options().withMethod(compilation.method()));
    return new PoolCircuit(
        this, new Workload(circuit, List.copyOf(measurements), pinned), pinned, compilation);
  }

  /** Prepares a plan's circuit. */
  public PoolCircuit load(RunPlan plan) {
    return load(plan.model().circuit(), plan.model().encoding().measurements(), Execution.of(plan));
  }

  /** Runs an experiment on one vQPU, and on another if that one fails. */
  public List<Histogram> sample(
      Experiment experiment, Batch batch, CompileOptions options, Sampling sampling) {
    return onOne(vqpu -> vqpu.sampleAsync(experiment, batch, options, sampling));
  }

  /** Asks the vQPU with the least memory first, as all can then do what it chose. */
  private <T> T onOne(Function<Vqpu, CompletableFuture<T>> call) {
    String failure = "none is left";
    for (Vqpu vqpu :
        members.stream()
            .sorted(
                Comparator.comparingLong(member -> memories.getOrDefault(member, Long.MAX_VALUE)))
            .toList()) {
      try {
        if (admission
            .objection(vqpu.name(), Futures.await(vqpu.describeAsync(policy.silence())))
            .isEmpty()) {
          return whileAlive(vqpu, call.apply(vqpu));
        }
      } catch (VqpuException e) {
        failure = String.valueOf(e.getMessage());
        memories.remove(vqpu);
      }
    }
    throw new NoVqpuException("no vQPU answers (" + failure + ")");
  }

  /** Waits as long as the vQPU answers pings. */
  private <T> T whileAlive(Vqpu vqpu, CompletableFuture<T> call) {
    try {
      while (Futures.await(
          call.thenApply(done -> false)
              .completeOnTimeout(true, policy.heartbeat().toMillis(), TimeUnit.MILLISECONDS))) {
        Futures.await(vqpu.describeAsync(policy.silence()));
      }
      return Futures.await(call);
    } finally {
      call.cancel(false);
    }
  }

  /** Every connection, whether or not it answers just now. */
  List<Vqpu> members() {
    return List.copyOf(members);
  }

  RetryPolicy policy() {
    return policy;
  }

  /** Why this vQPU must not work with the others, if there is a reason. */
  Optional<String> objection(Vqpu vqpu, VqpuDescription description) {
    return admission.objection(vqpu.name(), description);
  }

  CompletableFuture<Void> submit(Job job) {
    openJobs.add(job);
    var unused = job.done.whenComplete((done, failure) -> openJobs.remove(job));
    dispatcher.tell(new Dispatcher.Submit(job));
    if (closed) {
      failOpenJobs();
    }
    return job.done;
  }

  private void failOpenJobs() {
    closed = true;
    openJobs.forEach(
        job -> job.done.completeExceptionally(new NoVqpuException("the pool is closed")));
  }

  @Override
  public void close() {
    failOpenJobs();
    dispatcher.tell(new Dispatcher.Close());
  }
}
