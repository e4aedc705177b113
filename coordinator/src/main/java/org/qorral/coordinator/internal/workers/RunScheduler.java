package org.qorral.coordinator.internal.workers;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides which worker does which run, and with how many of its threads. Runs start in the order in
 * which they came. One whose worker fails or falls silent is the next to start again.
 *
 * <p>It has no thread and no clock of its own, and is not thread-safe.
 *
 * @param <W> a worker
 * @param <R> a run
 */
final class RunScheduler<W, R> {
  /** A run that fails on this many workers that are alive would fail anywhere. */
  static final int MOST_FAULTS = 3;

  /** Why an attempt ended without a result. */
  enum Failure {
    /** The worker died or was cut off. */
    LOST,
    /** The run does not fit in the memory that it got. */
    TOO_LARGE,
    /** The worker cannot do any run of this group. */
    UNSUITED,
    /** Something else went wrong there. */
    FAULT
  }

  /** What the scheduler makes happen. No method may call back. */
  interface Actions<W, R> {
    void start(Attempt<W, R> attempt);

    void cancel(Attempt<W, R> attempt);

    /** The worker takes no more runs of this run's group. */
    void leaveOut(W worker, R run);

    /**
     * The run will not be tried again. It is {@link Failure#LOST} if no worker has been up for
     * long.
     */
    void giveUp(R run, Failure failure);
  }

  /** One try of a run on a worker. */
  static final class Attempt<W, R> {
    final W worker;
    final R run;
    final int threads;
    private final Group<W, R> group;
    private double heardAt;

    private Attempt(W worker, R run, int threads, Group<W, R> group, double now) {
      this.worker = worker;
      this.run = run;
      this.threads = threads;
      this.group = group;
      heardAt = now;
    }
  }

  /** The runs of one plan, which all need the same of a worker. */
  private static final class Group<W, R> {
    final Deque<R> waiting = new ArrayDeque<>();
    final Set<W> leftOut = new HashSet<>();
    final Map<R, Integer> faults = new HashMap<>();
    boolean needsWholeWorker;
    double lastSuitedAt;
  }

  private static final class Threads {
    final int all;
    int free;

    Threads(int all) {
      this.all = all;
      free = all;
    }
  }

  private final Actions<W, R> actions;
  private final double silenceSeconds;
  private final double outageSeconds;
  private final Map<W, Threads> workers = new HashMap<>();
  private final Map<W, Threads> withRoom = new LinkedHashMap<>();
  private final Deque<Group<W, R>> queue = new ArrayDeque<>();
  private final Set<Attempt<W, R>> running = new LinkedHashSet<>();
  private final Set<W> known = new HashSet<>();
  private int threads;
  private int waiting;
  private double lastUpAt = Double.NaN;

  RunScheduler(Actions<W, R> actions, double silenceSeconds, double outageSeconds) {
    this.actions = actions;
    this.silenceSeconds = silenceSeconds;
    this.outageSeconds = outageSeconds;
  }

  void submit(List<R> runs, double now) {
    Group<W, R> group = new Group<>();
    group.lastSuitedAt = now;
    group.waiting.addAll(runs);
    waiting += runs.size();
    queue.addLast(group);
    lastUpAt = Double.isNaN(lastUpAt) || waiting == runs.size() ? now : lastUpAt;
    dispatch(now);
  }

  /** Forgets the waiting runs that match, and returns the attempts of those that are under way. */
  List<Attempt<W, R>> withdraw(Predicate<R> matches) {
    for (Group<W, R> group : queue) {
      waiting -= group.waiting.size();
      group.waiting.removeIf(matches);
      waiting += group.waiting.size();
    }
    return running.stream().filter(attempt -> matches.test(attempt.run)).toList();
  }

  boolean isUp(W worker) {
    return workers.containsKey(worker);
  }

  boolean isIdle() {
    return waiting == 0 && running.isEmpty();
  }

  void add(W worker, int count, double now) {
    Threads own = new Threads(count);
    if (workers.putIfAbsent(worker, own) == null) {
      withRoom.put(worker, own);
      known.add(worker);
      threads += count;
      dispatch(now);
    }
  }

  void heard(Attempt<W, R> attempt, double now) {
    attempt.heardAt = now;
  }

  /** The run needs no further attempt. */
  void ended(Attempt<W, R> attempt, double now) {
    release(attempt);
    dispatch(now);
  }

  void failed(Attempt<W, R> attempt, Failure failure, double now) {
    if (!running.contains(attempt)) {
      return;
    }
    Group<W, R> group = attempt.group;
    boolean hadAll = attempt.threads == Objects.requireNonNull(workers.get(attempt.worker)).all;
    if (failure == Failure.LOST) {
      remove(attempt.worker);
    } else if (failure == Failure.FAULT
        && group.faults.merge(attempt.run, 1, Integer::sum) >= MOST_FAULTS) {
      release(attempt);
      actions.cancel(attempt);
      actions.giveUp(attempt.run, failure);
    } else {
      requeue(attempt);
      if (failure == Failure.TOO_LARGE && !hadAll) {
        group.needsWholeWorker = true;
      } else if (failure == Failure.FAULT) {
        // It gets work again when it next answers a ping, so another worker tries the run first.
        remove(attempt.worker);
      } else if (group.leftOut.add(attempt.worker)) {
        actions.leaveOut(attempt.worker, attempt.run);
      }
    }
    dispatch(now);
  }

  /** Notices silent workers, runs that no worker can do, and a lasting outage. */
  void tick(double now) {
    for (Attempt<W, R> attempt : List.copyOf(running)) {
      if (now - attempt.heardAt > silenceSeconds) {
        remove(attempt.worker);
      }
    }
    lastUpAt = workers.isEmpty() ? lastUpAt : now;
    for (Group<W, R> group : queue) {
      boolean hasWorker =
          workers.size() > group.leftOut.size() || !group.leftOut.containsAll(workers.keySet());
      // A worker that could do them may be away for a moment, unless every one has refused.
      boolean isUnsuited =
          !hasWorker
              && !workers.isEmpty()
              && (group.leftOut.containsAll(known) || now - group.lastSuitedAt > outageSeconds);
      group.lastSuitedAt = hasWorker ? now : group.lastSuitedAt;
      while (!group.waiting.isEmpty() && (isUnsuited || now - lastUpAt > outageSeconds)) {
        waiting--;
        actions.giveUp(group.waiting.removeFirst(), isUnsuited ? Failure.UNSUITED : Failure.LOST);
      }
    }
    dispatch(now);
  }

  private void remove(W worker) {
    for (Attempt<W, R> attempt :
        running.stream().filter(one -> one.worker.equals(worker)).toList()) {
      requeue(attempt);
    }
    Threads own = workers.remove(worker);
    withRoom.remove(worker);
    threads -= own == null ? 0 : own.all;
  }

  private void requeue(Attempt<W, R> attempt) {
    release(attempt);
    actions.cancel(attempt);
    attempt.group.waiting.addFirst(attempt.run);
    waiting++;
    queue.remove(attempt.group);
    queue.addFirst(attempt.group);
  }

  private void release(Attempt<W, R> attempt) {
    if (running.remove(attempt)) {
      Threads own = Objects.requireNonNull(workers.get(attempt.worker));
      own.free += attempt.threads;
      withRoom.put(attempt.worker, own);
    }
  }

  private void dispatch(double now) {
    for (Iterator<Group<W, R>> groups = queue.iterator();
        groups.hasNext() && !withRoom.isEmpty(); ) {
      Group<W, R> group = groups.next();
      // Each pass gives a worker one run, so that all have a first before any has a second.
      for (boolean started = true; started && !group.waiting.isEmpty(); ) {
        started = deal(group, now);
      }
      if (group.waiting.isEmpty()) {
        groups.remove();
      }
    }
  }

  private boolean deal(Group<W, R> group, double now) {
    boolean started = false;
    Iterator<Map.Entry<W, Threads>> candidates = withRoom.entrySet().iterator();
    while (candidates.hasNext() && !group.waiting.isEmpty()) {
      Map.Entry<W, Threads> worker = candidates.next();
      Threads own = worker.getValue();
      // Runs side by side use threads better than one run does, until there are too few runs.
      int share =
          group.needsWholeWorker
              ? own.all
              : Math.min(own.free, Math.max(1, threads / (waiting + running.size())));
      if (share <= own.free && !group.leftOut.contains(worker.getKey())) {
        Attempt<W, R> attempt =
            new Attempt<>(worker.getKey(), group.waiting.removeFirst(), share, group, now);
        waiting--;
        running.add(attempt);
        own.free -= share;
        if (own.free == 0) {
          candidates.remove();
        }
        actions.start(attempt);
        started = true;
      }
    }
    return started;
  }
}
