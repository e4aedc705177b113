package org.qorral.coordinator.internal.pool;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.Vqpu;
import org.qorral.client.VqpuDescription;
import org.qorral.client.VqpuException;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.coordinator.RetryPolicy;
import org.qorral.coordinator.VqpuPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The actor that owns a pool's state: which vQPUs are up, and where each task is. */
public final class Dispatcher extends AbstractBehavior<Dispatcher.Message> {
  private static final Logger LOG = LoggerFactory.getLogger(VqpuPool.class);
  private static final Duration TICK = Duration.ofMillis(100);

  /** A task that fails on a reachable vQPU this often would fail anywhere. */
  private static final int MAX_FAULTS = 3;

  public sealed interface Message {}

  public record Submit(Job job) implements Message {}

  /** A new vQPU, with its description if it has just answered. */
  public record Join(Vqpu vqpu, Optional<VqpuDescription> description) implements Message {}

  record Alive(ActorRef<Link.Message> link, VqpuDescription description) implements Message {}

  record Silent(ActorRef<Link.Message> link, Throwable failure) implements Message {}

  public record Close() implements Message {}

  private record Ended(Attempt attempt) implements Message {}

  private record Tick() implements Message {}

  private final RetryPolicy policy;
  private final Admission admission;
  private final Executor classical;

  private final Map<ActorRef<Link.Message>, VqpuState> vqpus = new LinkedHashMap<>();
  private final Set<VqpuState> reportedDown = new HashSet<>();
  private final List<Job> jobs = new ArrayList<>();
  private long lastUpNanos = System.nanoTime();
  private String lastFailure = "none answers";
  private int turn;

  private Dispatcher(
      ActorContext<Message> context, RetryPolicy policy, Admission admission, Executor classical) {
    super(context);
    this.policy = policy;
    this.admission = admission;
    this.classical = classical;
  }

  public static Behavior<Message> create(
      RetryPolicy policy, Admission admission, Executor classical) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(new Tick(), TICK);
          return Behaviors.setup(context -> new Dispatcher(context, policy, admission, classical));
        });
  }

  @Override
  public Receive<Message> createReceive() {
    return newReceiveBuilder()
        .onMessage(Ended.class, ended -> thenDispatch(() -> end(ended.attempt())))
        .onMessage(Submit.class, submit -> thenDispatch(() -> jobs.add(submit.job())))
        .onMessage(Tick.class, unused -> thenDispatch(this::tick))
        .onMessage(
            Alive.class, alive -> forVqpu(alive.link(), vqpu -> markUp(vqpu, alive.description())))
        .onMessage(
            Silent.class,
            silent -> forVqpu(silent.link(), vqpu -> markDown(vqpu, messageOf(silent.failure()))))
        .onMessage(Join.class, join -> thenDispatch(() -> join(join)))
        .onMessage(Close.class, unused -> Behaviors.stopped())
        .build();
  }

  private Behavior<Message> forVqpu(ActorRef<Link.Message> link, Consumer<VqpuState> action) {
    return thenDispatch(() -> Optional.ofNullable(vqpus.get(link)).ifPresent(action));
  }

  private Behavior<Message> thenDispatch(Runnable change) {
    change.run();
    jobs.removeIf(job -> job.done.isDone());
    if (!jobs.isEmpty()) {
      dispatch();
    }
    return this;
  }

  private List<VqpuState> usableVqpus() {
    return vqpus.values().stream().filter(VqpuState::isUsable).toList();
  }

  /** Deals one task a vQPU per round, so that every vQPU has a first before any has a second. */
  private void dispatch() {
    List<VqpuState> usable = usableVqpus();
    Scheduler scheduler = new Scheduler(usable);
    int start = turn;
    // The extra round serves the vQPUs that were passed before another vQPU cut their slice.
    for (int round = 0; round <= VqpuState.PIPELINE_DEPTH; round++) {
      int depth = Math.max(1, round);
      for (int i = 0; i < usable.size(); i++) {
        int place = (start + i) % usable.size();
        VqpuState vqpu = usable.get(place);
        for (int j = 0; j < jobs.size() && vqpu.running.size() < depth; j++) {
          Optional<Job.Task> task = scheduler.next(jobs.get(j), place);
          if (task.isPresent()) {
            send(task.get(), vqpu);
            turn = place + 1;
          }
        }
      }
    }
  }

  private void send(Job.Task task, VqpuState vqpu) {
    Attempt attempt = new Attempt(task, vqpu, System.nanoTime(), new CompletableFuture<>());
    task.copiesRunning++;
    vqpu.running.add(attempt);
    getContext().pipeToSelf(attempt.answer(), (answer, failure) -> new Ended(attempt));
    vqpu.link.tell(new Link.Send(attempt));
  }

  private void end(Attempt attempt) {
    Job.Task task = attempt.task();
    VqpuState vqpu = attempt.vqpu();
    vqpu.running.remove(attempt);
    task.copiesRunning--;
    try {
      double[] correlators = Futures.await(attempt.answer());
      vqpu.updatePace(attempt, System.nanoTime());
      vqpu.answeredWork();
      if (task.isNeeded()) {
        task.answer(correlators, classical);
      }
      return;
    } catch (CancellationException e) {
      // Abandoned here, so it says nothing about the vQPU.
    } catch (VqpuException e) {
      if (e.isUnreachable() || ++task.faults < MAX_FAULTS) {
        markDown(vqpu, messageOf(e));
      } else {
        task.job().done.completeExceptionally(e);
      }
    } catch (RuntimeException e) {
      task.job().done.completeExceptionally(e);
    }
    if (task.isNeeded() && task.copiesRunning == 0) {
      task.requeue();
    }
  }

  /** Takes back overdue work, drops what nobody waits for, and notices a lasting outage. */
  private void tick() {
    long now = System.nanoTime();
    Scheduler scheduler = new Scheduler(usableVqpus());
    for (VqpuState vqpu : vqpus.values()) {
      lastUpNanos = vqpu.up ? now : lastUpNanos;
      if (vqpu.isUsable()
          && !vqpu.running.isEmpty()
          && scheduler.isOverdue(vqpu.running.get(0), now)) {
        vqpu.putOnProbation();
        vqpu.updatePace(vqpu.running.get(0), now);
        vqpu.running.forEach(attempt -> attempt.task().requeue());
      }
      for (Attempt attempt : vqpu.running) {
        if (!attempt.task().isNeeded()) {
          attempt.answer().cancel(false);
        }
      }
    }
    if (now - lastUpNanos > policy.outage().toNanos()) {
      jobs.forEach(
          job ->
              job.done.completeExceptionally(
                  new NoVqpuException("no vQPU is left (" + lastFailure + ")")));
    }
  }

  private void markUp(VqpuState vqpu, VqpuDescription description) {
    Optional<String> objection = admission.objection(vqpu.name, description);
    if (objection.isPresent()) {
      markDown(vqpu, objection.get());
      return;
    }
    if (reportedDown.remove(vqpu)) {
      LOG.info("vQPU {} is back.", vqpu.name);
    }
    vqpu.threads =
        description.kernel().startsWith("cuda")
            ? VqpuState.THREADS_OF_A_GPU
            : Math.max(1, description.threads());
    vqpu.up = true;
    vqpu.answeredPing();
  }

  private void markDown(VqpuState vqpu, String cause) {
    lastFailure = cause;
    if (reportedDown.add(vqpu)) {
      LOG.warn("{}. Going on without it.", cause);
    }
    vqpu.up = false;
    vqpu.running.forEach(attempt -> attempt.answer().cancel(false));
  }

  private void join(Join join) {
    VqpuState vqpu =
        new VqpuState(
            join.vqpu().name(),
            getContext().spawnAnonymous(Link.create(join.vqpu(), policy, getContext().getSelf())));

    vqpus.put(vqpu.link, vqpu);
    lastUpNanos = System.nanoTime();
    join.description().ifPresent(description -> markUp(vqpu, description));
  }

  private static String messageOf(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
