package org.qorral.coordinator.internal.pool;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.client.Vqpu;
import org.qorral.client.VqpuDescription;
import org.qorral.client.VqpuException;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.coordinator.RetryPolicy;
import org.qorral.coordinator.VqpuPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Owns a pool's state: which vQPUs are up, and where each task is.
 *
 * <p>It has no thread of its own, because waking one costs more than a small task. The thread that
 * brings a job or an answer changes the state under this object's lock. Anything that may call back
 * or take long, such as sending a task, is queued as an effect and runs after the lock is released.
 */
public final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(VqpuPool.class);

  /** A task that fails on a reachable vQPU this often would fail anywhere. */
  private static final int MAX_FAULTS = 3;

  private final RetryPolicy policy;
  private final Admission admission;
  private final Executor losses;
  private final Runnable onTrouble;

  private final Queue<Runnable> effects = new ConcurrentLinkedQueue<>();
  private final ThreadLocal<Boolean> runsEffects = ThreadLocal.withInitial(() -> false);

  private final List<VqpuState> vqpus = new ArrayList<>();
  private final List<Job> jobs = new ArrayList<>();

  /** The usable vQPUs with room for a task. The one that has waited longest comes first. */
  private final Set<VqpuState> free = new LinkedHashSet<>();

  /** Counts the changes in which vQPUs are usable. */
  private long membership;

  /** Whether tasks have appeared, or teams have changed, since the free vQPUs were last asked. */
  private boolean mustDeal;

  private String lastFailure = "none answers";
  private @Nullable RuntimeException closed;

  /** It starts anywhere, so that separate commands do not all choose a family's first vQPU. */
  private int turn = ThreadLocalRandom.current().nextInt();

  /**
   * Makes a dispatcher without vQPUs.
   *
   * @param losses runs the receivers that are not known to be quick
   * @param onTrouble called when a vQPU goes down, since only a {@link Monitor} brings it back
   */
  public Dispatcher(RetryPolicy policy, Admission admission, Executor losses, Runnable onTrouble) {
    this.policy = policy;
    this.admission = admission;
    this.losses = losses;
    this.onTrouble = onTrouble;
  }

  /** Adds a vQPU, which is used once this first ping, or a later one, is answered. */
  public void join(Vqpu connection, CompletableFuture<VqpuDescription> ping) {
    VqpuState vqpu = new VqpuState(connection);
    change(() -> vqpus.add(vqpu));
    var unused = ping.whenComplete((description, failure) -> pinged(vqpu, description, failure));
  }

  public void submit(Job job) {
    Futures.onFailure(job.done, failure -> change(this::cancelNeedless));
    change(
        () -> {
          if (closed != null) {
            fail(job, closed);
          } else {
            jobs.add(job);
            mustDeal = true;
          }
        });
  }

  /** Fails all open jobs, and all later ones, with this cause. */
  public void close(RuntimeException cause) {
    change(
        () -> {
          closed = cause;
          jobs.forEach(job -> fail(job, cause));
          jobs.clear();
        });
  }

  private void change(Runnable change) {
    synchronized (this) {
      change.run();
      jobs.removeIf(job -> job.done.isDone());
      if (mustDeal) {
        deal();
      }
    }
    // An effect may lead to another change at once. The outer loop then runs that one's effects,
    // so that a thousand failures in a row cannot overflow the stack.
    if (!runsEffects.get()) {
      runsEffects.set(true);
      try {
        for (Runnable effect = effects.poll(); effect != null; effect = effects.poll()) {
          effect.run();
        }
      } finally {
        runsEffects.set(false);
      }
    }
  }

  private void fail(Job job, Throwable cause) {
    effects.add(() -> job.done.completeExceptionally(cause));
  }

  private Scheduler schedulerOf(Job job) {
    job.workload.scheduler.formTeam(vqpus, membership);
    return job.workload.scheduler;
  }

  private boolean hasWork() {
    for (Job job : jobs) {
      if (job.hasWork()) {
        return true;
      }
    }
    return false;
  }

  /** Deals one task a vQPU per round, so that every vQPU has a first before any has a second. */
  private void deal() {
    // The extra round serves the vQPUs that were passed before another vQPU cut their slice.
    for (int round = 0; round <= VqpuState.PIPELINE_DEPTH && hasWork(); round++) {
      for (VqpuState vqpu : new ArrayList<>(free)) {
        if (fill(vqpu, Math.max(1, round)) && !hasWork()) {
          break;
        }
      }
    }
    mustDeal = false;
  }

  /** Gives a vQPU tasks until it holds {@code depth}. Returns whether it took any. */
  private boolean fill(VqpuState vqpu, int depth) {
    int before = vqpu.running.size();
    for (Job job : jobs) {
      while (vqpu.running.size() < depth && job.hasWork()) {
        int uncut = job.uncut();
        Optional<Job.Task> task = schedulerOf(job).next(job, vqpu);
        if (task.isEmpty()) {
          break;
        }
        mustDeal |= job.uncut() < uncut;
        send(task.get(), vqpu);
      }
    }
    return vqpu.running.size() > before;
  }

  private void send(Job.Task task, VqpuState vqpu) {
    Attempt attempt = new Attempt(task, vqpu, System.nanoTime(), new CompletableFuture<>());
    task.copiesRunning++;
    vqpu.running.add(attempt);
    free.remove(vqpu);
    updateFree(vqpu);
    var unused =
        attempt
            .answer()
            .whenComplete((answer, failure) -> change(() -> end(attempt, answer, failure)));
    effects.add(() -> vqpu.link.send(attempt));
  }

  private void updateFree(VqpuState vqpu) {
    if (vqpu.isUsable() && vqpu.running.size() < VqpuState.PIPELINE_DEPTH) {
      free.add(vqpu);
    } else {
      free.remove(vqpu);
    }
  }

  /** Follows anything that may have made a vQPU usable or unusable. */
  private void updateUsable(VqpuState vqpu, boolean wasUsable) {
    updateFree(vqpu);
    if (vqpu.isUsable() != wasUsable) {
      membership++;
      mustDeal = true;
    }
  }

  private void end(Attempt attempt, double @Nullable [] answer, @Nullable Throwable failure) {
    Job.Task task = attempt.task();
    VqpuState vqpu = attempt.vqpu();
    boolean wasUsable = vqpu.isUsable();
    vqpu.running.removeIf(held -> held.answer() == attempt.answer());
    task.copiesRunning--;
    boolean completesSlice = false;
    if (answer != null) {
      schedulerOf(task.job()).updatePace(attempt, System.nanoTime());
      vqpu.answeredWork();
      completesSlice = task.isNeeded() && accept(task, vqpu, answer);
    } else if (closed == null
        && mayRetry(task, vqpu, Futures.unwrap(Objects.requireNonNull(failure)))
        && task.isNeeded()
        && task.copiesRunning == 0) {
      task.requeue();
      mustDeal = true;
    }
    updateUsable(vqpu, wasUsable);
    if (!mustDeal) {
      fill(vqpu, VqpuState.PIPELINE_DEPTH);
    }
    if (completesSlice) {
      effects.add(() -> deliver(task));
    }
  }

  private boolean accept(Job.Task task, VqpuState vqpu, double[] answer) {
    task.refusals.forEach(this::reportLeftOut);
    task.job().workload.countAnswer(task.part, vqpu.connection.name(), task.members());
    return task.answer(answer);
  }

  private void deliver(Job.Task task) {
    try {
      task.slice.deliver(losses);
    } catch (RuntimeException e) {
      task.job().done.completeExceptionally(e);
    }
  }

  /** Draws the consequences of a failed attempt. Returns false if it fails the whole job. */
  private boolean mayRetry(Job.Task task, VqpuState vqpu, Throwable failure) {
    if (failure instanceof CancellationException) {
      // The dispatcher cancelled it, so it says nothing about the vQPU.
      return true;
    }
    if (failure instanceof VqpuException fault
        && (fault.isUnreachable() || ++task.faults < MAX_FAULTS)) {
      markDown(vqpu, messageOf(fault));
      return true;
    }
    Optional<? extends Throwable> fatal = Optional.of(failure);
    if (failure instanceof InvalidInputException refusal) {
      if (!task.isNeeded()) {
        return true;
      }
      // Only another vQPU can show whether this one is too small or the request is bad.
      task.refusals.put(vqpu, messageOf(refusal));
      fatal = schedulerOf(task.job()).refuse(vqpu, refusal, vqpus);
      mustDeal = true;
    }
    fatal.ifPresent(cause -> fail(task.job(), cause));
    return fatal.isEmpty();
  }

  /** Tells the user of a refusal, after another vQPU has done the same work. */
  synchronized void reportLeftOut(VqpuState vqpu, String cause) {
    if (vqpu.reportedRefusals.add(cause)) {
      LOG.warn("vQPU {} is left out: {}.", vqpu.connection.name(), cause);
    }
  }

  /** Takes back overdue work, drops what nobody waits for, and notices a lasting outage. */
  void tick() {
    change(
        () -> {
          long now = System.nanoTime();
          takeBackOverdue(now);
          cancelNeedless();
          jobs.forEach(job -> failIfStranded(job, now));
          // Paces have changed, so an idle vQPU may now help with another's part.
          mustDeal = true;
        });
  }

  private void takeBackOverdue(long now) {
    Map<Workload, Scheduler.Overdue> limits = new HashMap<>();
    for (VqpuState vqpu : vqpus) {
      if (vqpu.isUsable() && !vqpu.running.isEmpty()) {
        Attempt oldest = vqpu.running.get(0);
        Job job = oldest.task().job();
        if (limits
            .computeIfAbsent(job.workload, unused -> schedulerOf(job).overdue())
            .test(vqpu.secondsOn(oldest, now), oldest.task().members())) {
          vqpu.putOnProbation();
          job.workload.scheduler.updatePace(oldest, now);
          vqpu.running.forEach(attempt -> attempt.task().requeue());
          updateUsable(vqpu, true);
        }
      }
    }
  }

  private void cancelNeedless() {
    for (VqpuState vqpu : vqpus) {
      for (Attempt attempt : vqpu.running) {
        if (!attempt.task().isNeeded()) {
          effects.add(() -> attempt.answer().cancel(false));
        }
      }
    }
  }

  private void failIfStranded(Job job, long now) {
    if (vqpus.stream().anyMatch(vqpu -> vqpu.up && !job.workload.scheduler.hasRefused(vqpu))) {
      job.strandedNanos = OptionalLong.empty();
    } else if (job.strandedNanos.isEmpty()) {
      job.strandedNanos = OptionalLong.of(now);
    } else if (now - job.strandedNanos.getAsLong() > policy.outage().toNanos()) {
      fail(job, new NoVqpuException("no vQPU is left (" + lastFailure + ")"));
    }
  }

  /** Takes the outcome of a ping: either a description or a failure. */
  void pinged(VqpuState vqpu, @Nullable VqpuDescription description, @Nullable Throwable failure) {
    Optional<String> trouble =
        description == null
            ? Optional.of(messageOf(Futures.unwrap(Objects.requireNonNull(failure))))
            : admission.objection(vqpu.connection.name(), description);
    if (description == null) {
      vqpu.link.forgetCircuits();
    }
    change(
        () -> {
          boolean wasUsable = vqpu.isUsable();
          trouble.ifPresentOrElse(
              cause -> markDown(vqpu, cause),
              () -> markUp(vqpu, Objects.requireNonNull(description)));
          updateUsable(vqpu, wasUsable);
        });
  }

  private void markUp(VqpuState vqpu, VqpuDescription description) {
    if (vqpu.reportedDown) {
      LOG.info("vQPU {} is back.", vqpu.connection.name());
    }
    vqpu.reportedDown = false;
    vqpu.answeredPing(description);
  }

  private void markDown(VqpuState vqpu, String cause) {
    lastFailure = cause;
    if (!vqpu.reportedDown && closed == null) {
      LOG.warn("{}. Going on without it.", cause);
      effects.add(onTrouble);
    }
    vqpu.reportedDown = true;
    vqpu.up = false;
    vqpu.running.forEach(attempt -> effects.add(() -> attempt.answer().cancel(false)));
  }

  synchronized boolean isUp(VqpuState vqpu) {
    return vqpu.up;
  }

  /** Whether a vQPU is down, is on probation, or has owed an answer for a whole heartbeat. */
  synchronized boolean isSuspect(VqpuState vqpu, long now) {
    return !vqpu.isUsable()
        || (!vqpu.running.isEmpty()
            && 1e9 * vqpu.secondsOn(vqpu.running.get(0), now)
                > (double) policy.heartbeat().toNanos());
  }

  /** The vQPUs that joined after the first {@code count}. */
  synchronized List<VqpuState> joinedAfter(int count) {
    return List.copyOf(vqpus.subList(count, vqpus.size()));
  }

  /**
   * All vQPUs, in groups of one size each. The usable ones come first, the largest first, and the
   * members of a group take turns at its head.
   */
  synchronized List<List<VqpuState>> groupsBySize() {
    Comparator<VqpuState> order =
        Comparator.<VqpuState, Boolean>comparing(VqpuState::isUsable)
            .thenComparing(VqpuState.BY_SIZE)
            .reversed();
    Map<VqpuState, List<VqpuState>> groups = new TreeMap<>(order);
    vqpus.forEach(vqpu -> groups.computeIfAbsent(vqpu, unused -> new ArrayList<>()).add(vqpu));
    turn++;
    groups.values().forEach(group -> Collections.rotate(group, turn));
    return List.copyOf(groups.values());
  }

  private static String messageOf(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
