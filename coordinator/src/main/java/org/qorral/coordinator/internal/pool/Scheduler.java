package org.qorral.coordinator.internal.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.qorral.circuit.InvalidInputException;

/**
 * Decides which vQPU does which task of one workload. vQPUs pull work, in slices sized by their
 * pace. The team is the usable vQPUs that have not refused the workload, and each of them owns one
 * part: a basis or a share of the shots. No choice made here can change a result, and choosing a
 * task takes the same time in a team of any size. The dispatcher's lock guards it.
 */
final class Scheduler {
  /** A slice shorter than this is mostly the cost of its messages. */
  private static final double SHORTEST_SECONDS = 0.0015;

  /** This bounds the work that is lost with a vQPU, and lets clients that share one take turns. */
  private static final double LONGEST_SECONDS = 0.25;

  /** A basis stays with its own vQPUs unless they are at least this far behind. */
  private static final double LEAST_BACKLOG_SECONDS = 0.005;

  private static final long SLICE_BYTES_PER_THREAD = 768 << 10;
  private static final long MAX_SLICE_BYTES = 16 << 20;
  private static final double SMOOTHING = 0.25;
  private static final int PACES_KEPT = 12;
  private static final double SLOW_FACTOR = 1.9;
  private static final double OVERDUE_FACTOR = 4;
  private static final double OVERDUE_SECONDS = 0.5;

  /** The limit that applies when the idle vQPU has done none of this work yet. */
  private static final double OVERDUE_SECONDS_UNTIMED = 30;

  /** One vQPU's place in this workload. */
  private static final class Seat {
    /** Seconds per member and part, or NaN before the first answer. */
    double pace = Double.NaN;

    /** The part that it owns, or -1 while it is not in the team. */
    int part = -1;

    /** The least of its latest paces, which a busy machine's passing delays do not raise. */
    double bestPace = Double.NaN;

    private final double[] latest = new double[PACES_KEPT];
    private long answers;
    private double secondsTimed;

    void record(double now, int members) {
      secondsTimed += now * members;
      // Gains count at once, because a JVM's first answers are a hundred times too slow.
      pace = answers == 0 ? now : Math.min(4 * now, pace + SMOOTHING * (now - pace));
      latest[(int) (answers++ % PACES_KEPT)] = now;
      bestPace = now;
      for (int i = 0; i < Math.min(answers, PACES_KEPT); i++) {
        bestPace = Math.min(bestPace, latest[i]);
      }
    }

    /** The best pace, or NaN until it has been timed often or long enough to be called slow. */
    double provenPace() {
      return answers < PACES_KEPT && secondsTimed < LONGEST_SECONDS ? Double.NaN : bestPace;
    }
  }

  /** The sum of some vQPUs' rates. Those not timed yet count as the mean of the others. */
  private static final class Rate {
    int vqpus;
    int timed;
    double sum;

    void add(double pace, int sign) {
      vqpus += sign;
      if (!Double.isNaN(pace)) {
        timed += sign;
        sum += sign / pace;
      }
    }

    double membersPerSecond() {
      return timed == 0 ? Double.NaN : sum * vqpus / timed;
    }
  }

  private final Workload workload;
  private final Map<VqpuState, Seat> seats = new HashMap<>();
  private final Map<VqpuState, InvalidInputException> refusals = new HashMap<>();
  private final List<VqpuState> team = new ArrayList<>();
  private final Rate[] owners;
  private Rate all = new Rate();
  private long teamVersion = -1;

  Scheduler(Workload workload) {
    this.workload = workload;
    owners = new Rate[workload.parts().size()];
  }

  /** Forms the team again, unless it was formed at this version of the pool's membership. */
  void formTeam(List<VqpuState> vqpus, long version) {
    if (version == teamVersion) {
      return;
    }
    teamVersion = version;
    team.clear();
    all = new Rate();
    Arrays.setAll(owners, part -> new Rate());
    for (VqpuState vqpu : vqpus) {
      Seat seat = seatOf(vqpu);
      seat.part = -1;
      if (vqpu.isUsable() && !hasRefused(vqpu)) {
        seat.part = team.size() % owners.length;
        team.add(vqpu);
        count(seat, 1);
      }
    }
  }

  private Seat seatOf(VqpuState vqpu) {
    return seats.computeIfAbsent(vqpu, unused -> new Seat());
  }

  private void count(Seat seat, int sign) {
    if (seat.part >= 0) {
      all.add(seat.pace, sign);
      owners[seat.part].add(seat.provenPace(), sign);
    }
  }

  /** Learns from the time that an attempt has taken so far. */
  void updatePace(Attempt attempt, long nowNanos) {
    VqpuState vqpu = attempt.vqpu();
    Seat seat = seatOf(vqpu);
    double pace = Math.max(1e-9, vqpu.secondsOn(attempt, nowNanos) / attempt.task().members());
    count(seat, -1);
    seat.record(pace, attempt.task().members());
    count(seat, 1);
    vqpu.lastAnswerNanos = nowNanos;
  }

  /** The next task of {@code job} for this vQPU, if there is one. */
  Optional<Job.Task> next(Job job, VqpuState vqpu) {
    Seat seat = seatOf(vqpu);
    if (seat.part < 0) {
      return Optional.empty();
    }
    if (job.hasWaiting(seat.part)) {
      return Optional.of(job.take(seat.part));
    }
    int ownerless = job.firstWaiting(team.size());
    if (ownerless >= 0) {
      return Optional.of(job.take(ownerless));
    }
    if (job.uncut() > 0) {
      job.cutSlice(sliceSize(job, vqpu.threads, seat));
      return Optional.of(job.take(seat.part));
    }
    if (vqpu.running.isEmpty()) {
      for (int part = job.firstWaiting(0); part >= 0; part = job.firstWaiting(part + 1)) {
        if (needsHelp(job, part, seat)) {
          return Optional.of(job.take(part));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether the parts have unequal numbers of owners, or this part's are much the slower. */
  private boolean needsHelp(Job job, int part, Seat helper) {
    double rate = owners[part].membersPerSecond();
    return team.size() % owners.length != 0
        || (SLOW_FACTOR * rate < owners[helper.part].vqpus / helper.bestPace
            && (double) job.membersWaiting(part) / rate > LEAST_BACKLOG_SECONDS);
  }

  /** Half of the vQPU's fair share of what is left, so that slices shrink and all end together. */
  private int sliceSize(Job job, int threads, Seat seat) {
    long unit = (long) workload.membersPerThread() * threads;
    long size = unit;
    if (!Double.isNaN(seat.pace)) {
      double seconds = job.uncut() * (double) owners.length / all.membersPerSecond() / 2;
      double wanted =
          Math.min(
              Math.max(
                  SHORTEST_SECONDS / seat.bestPace, Math.min(seconds, LONGEST_SECONDS) / seat.pace),
              (double) SLICE_BYTES_PER_THREAD * threads / (double) workload.bytesPerMember());
      size = (long) Math.ceil(wanted / (double) unit) * unit;
    }
    return (int)
        Math.min(
            job.uncut(), Math.max(1, Math.min(size, MAX_SLICE_BYTES / workload.bytesPerMember())));
  }

  /** Tells attempts that an idle vQPU would have finished several times over. */
  interface Overdue {
    boolean test(double seconds, int members);
  }

  /** Looks at the idle vQPUs once, for any number of attempts. */
  Overdue overdue() {
    double[] paces =
        team.stream()
            .filter(vqpu -> vqpu.running.isEmpty())
            .mapToDouble(vqpu -> seatOf(vqpu).pace)
            .toArray();
    DoublePredicate untimed = Double::isNaN;
    double fastest =
        Arrays.stream(paces).filter(untimed.negate()).min().orElse(Double.POSITIVE_INFINITY);
    double longest =
        Arrays.stream(paces).anyMatch(untimed) ? OVERDUE_SECONDS_UNTIMED : Double.POSITIVE_INFINITY;
    return (seconds, members) ->
        seconds - OVERDUE_SECONDS > Math.min(longest, OVERDUE_FACTOR * fastest * members);
  }

  boolean hasRefused(VqpuState vqpu) {
    return refusals.containsKey(vqpu);
  }

  /**
   * Takes a vQPU out of the team. If no other can do the work, all are taken back, since the fault
   * lies with the job.
   *
   * @return the refusal of the largest vQPU, if no other can do the work
   */
  Optional<InvalidInputException> refuse(
      VqpuState vqpu, InvalidInputException refusal, List<VqpuState> vqpus) {
    refusals.put(vqpu, refusal);
    teamVersion = -1;
    VqpuState largest = refusals.keySet().stream().max(VqpuState.BY_SIZE).orElseThrow();
    for (VqpuState other : vqpus) {
      // A larger vQPU that is down may come back.
      if (!hasRefused(other) && (other.up || VqpuState.BY_SIZE.compare(other, largest) > 0)) {
        return Optional.empty();
      }
    }
    Optional<InvalidInputException> last = Optional.ofNullable(refusals.get(largest));
    refusals.clear();
    return last;
  }
}
