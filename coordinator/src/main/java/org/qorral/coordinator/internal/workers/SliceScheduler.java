package org.qorral.coordinator.internal.workers;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Decides which worker scores which members of a batch. Each has a range that it keeps from batch
 * to batch, because it holds those members already. The ranges follow the workers' pace, an idle
 * worker takes from the end of the longest one, and the slices of one that fails or lags go to the
 * others. No choice made here can change a result.
 *
 * <p>It has no thread and no clock of its own, and is not thread-safe.
 */
final class SliceScheduler<W> {
  /** What one more request and its answer cost the coordinator. */
  private static final double MESSAGE_SECONDS = 30e-6;

  /** Little is lost with a worker, and clients that share one take turns. */
  private static final double LONGEST_SLICE_SECONDS = 0.25;

  /** Moving members to another worker empties their caches, so it must gain this much. */
  private static final double LEAST_GAIN = 0.1;

  private static final int BATCHES_PER_REVIEW = 8;
  private static final double SMOOTHING = 0.2;
  private static final double OVERDUE_FACTOR = 4;
  private static final double OVERDUE_SECONDS = 0.5;
  private static final double OVERDUE_SECONDS_UNTIMED = 30;

  /**
   * A batch as the scheduler sees it.
   *
   * @param unit the members that one thread takes at once
   * @param mostPerSlice as many as fit in a message
   * @param cost the work of one member, relative to that in other batches
   */
  record Shape(int size, int unit, int mostPerSlice, double cost) {}

  /** Some consecutive members of the batch with this number. */
  record Slice(long batch, int first, int count, double cost) {}

  private static final class Range {
    int from;
    int to;

    Range(int from, int to) {
      this.from = from;
      this.to = to;
    }

    int size() {
      return to - from;
    }
  }

  private final class Worker {
    final W id;
    final int threads;
    final Deque<Slice> sent = new ArrayDeque<>();
    Range home = new Range(0, 0);
    Range unsent = new Range(0, 0);

    /** Seconds per member and unit of cost, or NaN before the first answer. */
    double pace = Double.NaN;

    double busySince;

    /** Whether what it has in hand has gone to others. It gets no more until it has answered. */
    boolean isLate;

    Worker(W id, int threads) {
      this.id = id;
      this.threads = threads;
    }
  }

  private final BiConsumer<W, Slice> sender;
  private final Map<W, Worker> workers = new LinkedHashMap<>();
  private final Deque<Range> unowned = new ArrayDeque<>();
  private final BitSet answered = new BitSet();
  private Shape shape = new Shape(0, 1, 1, 1);
  private long batch;
  private int unanswered;
  private int unsentAtHomes;
  private boolean needsNewRanges;

  /** The {@code sender} must not call back. */
  SliceScheduler(BiConsumer<W, Slice> sender) {
    this.sender = sender;
  }

  void add(W id, int threads, double now) {
    Worker worker = new Worker(id, threads);
    workers.put(id, worker);
    needsNewRanges = true;
    feed(worker, now);
  }

  void remove(W id, double now) {
    Worker worker = workers.remove(id);
    if (worker != null) {
      takeBack(worker);
      feedAll(now);
    }
  }

  int workers() {
    return workers.size();
  }

  boolean isDone() {
    return unanswered == 0;
  }

  /** Begins the next batch. Whatever is left of the last one is abandoned. */
  void begin(Shape next, double now) {
    abandon();
    needsNewRanges |= next.size() != shape.size();
    shape = next;
    unanswered = next.size();
    answered.clear();
    List<Worker> ready = workers.values().stream().filter(worker -> !worker.isLate).toList();
    if (ready.isEmpty()) {
      unowned.add(new Range(0, next.size()));
      return;
    }
    if (needsNewRanges || batch % BATCHES_PER_REVIEW == 0) {
      reviewRanges(ready);
    }
    unsentAtHomes = next.size();
    for (Worker worker : ready) {
      worker.unsent = new Range(worker.home.from, worker.home.to);
      // An idle worker's pace may date from before its JVM was warm, so it gets another chance.
      worker.pace *= worker.home.size() == 0 ? 0.99 : 1;
    }
    // Every worker gets its own range before any takes from another's.
    ready.stream().filter(worker -> worker.home.size() > 0).forEach(worker -> feed(worker, now));
    feedAll(now);
  }

  /** Gives up the batch. Answers to its slices no longer count. */
  void abandon() {
    workers.values().forEach(this::takeBack);
    unowned.clear();
    unanswered = 0;
    batch++;
  }

  /** The slice that the worker's next answer is for, if it is still one of the batch under way. */
  Optional<Slice> awaited(W id) {
    return Optional.ofNullable(workers.get(id))
        .map(worker -> worker.sent.peekFirst())
        .filter(slice -> slice.batch() == batch && !isDone());
  }

  /** Whether the worker owes an answer. */
  boolean isBusy(W id) {
    Worker worker = workers.get(id);
    return worker != null && !worker.sent.isEmpty();
  }

  /** Takes the worker's next answer, whose work took {@code seconds}. */
  void answer(W id, double seconds, double now) {
    Worker worker = workers.get(id);
    Slice slice = worker == null ? null : worker.sent.pollFirst();
    if (worker == null || slice == null) {
      return;
    }
    double pace =
        Math.max(1e-9, seconds)
            / slice.cost()
            / Math.max(slice.count(), shape.unit() * worker.threads);
    // Gains count at once, because a JVM's first answers are a hundred times too slow.
    worker.pace =
        Double.isNaN(worker.pace)
            ? pace
            : Math.min(2 * pace, worker.pace + SMOOTHING * (pace - worker.pace));
    worker.busySince = now;
    if (worker.isLate && worker.sent.isEmpty()) {
      worker.isLate = false;
      needsNewRanges = true;
    }
    for (int i = slice.first(); slice.batch() == batch && i < slice.first() + slice.count(); i++) {
      unanswered -= answered.get(i) ? 0 : 1;
      answered.set(i);
    }
    feed(worker, now);
  }

  /** Takes work back from a worker if an idle one would have done it several times over. */
  void tick(double now) {
    double quickest =
        workers.values().stream()
            .filter(worker -> worker.sent.isEmpty())
            .mapToDouble(worker -> Double.isNaN(worker.pace) ? Double.MAX_VALUE : worker.pace)
            .min()
            .orElse(Double.NaN);
    for (Worker worker : workers.values()) {
      Slice slice = worker.sent.peekFirst();
      if (slice != null && !worker.isLate && !Double.isNaN(quickest)) {
        double pace = quickest == Double.MAX_VALUE ? worker.pace : quickest;
        double limit =
            Double.isNaN(pace)
                ? OVERDUE_SECONDS_UNTIMED
                : OVERDUE_SECONDS
                    + OVERDUE_FACTOR * pace * slice.cost() * Math.max(slice.count(), shape.unit());
        if (now - worker.busySince > limit) {
          takeBack(worker);
        }
      }
    }
    feedAll(now);
  }

  private void takeBack(Worker worker) {
    if (!worker.sent.isEmpty() && !worker.isLate) {
      worker.isLate = true;
      worker.sent.forEach(
          slice -> unowned.add(new Range(slice.first(), slice.first() + slice.count())));
    }
    if (worker.unsent.size() > 0) {
      unsentAtHomes -= worker.unsent.size();
      unowned.add(worker.unsent);
      worker.unsent = new Range(0, 0);
    }
    needsNewRanges |= worker.isLate || !workers.containsKey(worker.id);
  }

  private void feedAll(double now) {
    if (unsentAtHomes > 0 || !unowned.isEmpty()) {
      workers.values().forEach(worker -> feed(worker, now));
    }
  }

  private void feed(Worker worker, double now) {
    // A second slice waits at the worker, so that it never idles for a round trip.
    int depth = Double.isNaN(worker.pace) ? 1 : 2;
    while (!isDone() && !worker.isLate && worker.sent.size() < depth && worker.unsent.size() > 0) {
      int count = Math.min(sliceSize(worker), worker.unsent.size());
      unsentAtHomes -= count;
      worker.unsent.from += count;
      send(worker, worker.unsent.from - count, count, now);
    }
    if (!isDone() && worker.sent.isEmpty()) {
      help(worker, now);
    }
  }

  private void help(Worker worker, double now) {
    Range range = unowned.peekFirst();
    if (range != null) {
      int count = Math.min(sliceSize(worker), range.size());
      range.from += count;
      if (range.size() == 0) {
        unowned.removeFirst();
      }
      send(worker, range.from - count, count, now);
    } else if (unsentAtHomes > 0) {
      Range longest =
          Collections.max(workers.values(), Comparator.comparingInt(other -> other.unsent.size()))
              .unsent;
      int count =
          Math.min(
              Math.min(sliceSize(worker), longest.size()),
              inUnits(longest.size() / 2.0, shape.unit()));
      unsentAtHomes -= count;
      longest.to -= count;
      send(worker, longest.to, count, now);
    }
  }

  private int sliceSize(Worker worker) {
    double wanted =
        Double.isNaN(worker.pace) ? 1 : LONGEST_SLICE_SECONDS / worker.pace / shape.cost();
    return Math.min(
        shape.mostPerSlice(),
        inUnits(Math.min(wanted, shape.size()), shape.unit() * worker.threads));
  }

  private static int inUnits(double members, int unit) {
    return unit * (int) Math.max(1, Math.ceil(members / unit));
  }

  private void send(Worker worker, int first, int count, double now) {
    Slice slice = new Slice(batch, first, count, shape.cost());
    worker.busySince = worker.sent.isEmpty() ? now : worker.busySince;
    worker.sent.addLast(slice);
    sender.accept(worker.id, slice);
  }

  /** Divides the batch by pace among as many of the fastest workers as pay for their messages. */
  private void reviewRanges(List<Worker> ready) {
    // One that has not answered yet is taken to be as quick for each thread as the others.
    double usual =
        ready.stream()
            .mapToDouble(worker -> worker.pace * worker.threads)
            .filter(Double::isFinite)
            .average()
            .orElse(1);
    ToDoubleFunction<Worker> seconds =
        worker -> shape.cost() * (Double.isNaN(worker.pace) ? usual / worker.threads : worker.pace);
    Set<Worker> chosen = new HashSet<>();
    double rate = 0;
    for (Worker worker : ready.stream().sorted(Comparator.comparingDouble(seconds)).toList()) {
      double more = rate + 1 / seconds.applyAsDouble(worker);
      if (chosen.size() * shape.unit() >= shape.size()
          || shape.size() / rate - shape.size() / more < MESSAGE_SECONDS) {
        break;
      }
      chosen.add(worker);
      rate = more;
    }
    Map<Worker, Range> ranges = new HashMap<>();
    double units = Math.ceil((double) shape.size() / shape.unit());
    double share = 0;
    int from = 0;
    for (Worker worker : ready) {
      share += chosen.contains(worker) ? 1 / seconds.applyAsDouble(worker) / rate : 0;
      int to = (int) Math.min(shape.size(), shape.unit() * Math.round(share * units));
      ranges.put(worker, new Range(from, to));
      from = to;
    }
    Map<Worker, Range> homes =
        ready.stream().collect(Collectors.toMap(worker -> worker, worker -> worker.home));
    if (needsNewRanges || time(ranges, seconds) < (1 - LEAST_GAIN) * time(homes, seconds)) {
      ranges.forEach((worker, range) -> worker.home = range);
    }
    needsNewRanges = false;
  }

  private double time(Map<Worker, Range> ranges, ToDoubleFunction<Worker> seconds) {
    double longest = 0;
    double messages = 0;
    for (Map.Entry<Worker, Range> range : ranges.entrySet()) {
      int size = range.getValue().size();
      longest = Math.max(longest, size * seconds.applyAsDouble(range.getKey()));
      messages += size > 0 ? MESSAGE_SECONDS : 0;
    }
    return longest + messages;
  }
}
