package org.qorral.coordinator;

import java.util.List;
import java.util.Optional;

/**
 * Decides which vQPU does what. vQPUs pull work, in slices sized by their pace, and each prefers
 * one part: a basis or a share of the shots. No choice made here can change a result.
 */
final class Scheduler {
  /** A slice shorter than this is mostly the cost of its messages. */
  private static final double SHORTEST_SECONDS = 0.0015;

  /** Little is lost with a vQPU, and clients that share one take turns. */
  private static final double LONGEST_SECONDS = 0.25;

  private static final long SLICE_BYTES_PER_THREAD = 768 << 10;
  private static final long MAX_SLICE_BYTES = 16 << 20;
  private static final double SLOW_FACTOR = 2;
  private static final double OVERDUE_FACTOR = 4;
  private static final double OVERDUE_SECONDS = 0.5;

  /** For an idle vQPU that has done none of this work yet. */
  private static final double OVERDUE_SECONDS_UNTIMED = 30;

  private final List<Seat> usable;

  Scheduler(List<Seat> usable) {
    this.usable = usable;
  }

  /** The next task of {@code job} for the seat at {@code place}, if there is one. */
  Optional<Job.Task> next(Job job, int place) {
    Seat seat = usable.get(place);
    int parts = job.workload.parts().size();
    int own = place % parts;
    if (job.hasWaiting(own)) {
      return Optional.of(job.take(own));
    }
    for (int ownerless = usable.size(); ownerless < parts; ownerless++) {
      if (job.hasWaiting(ownerless)) {
        return Optional.of(job.take(ownerless));
      }
    }
    if (job.uncut() > 0) {
      job.cutSlice(sliceSize(job, seat));
      return Optional.of(job.take(own));
    }
    for (int part = 0; part < parts && seat.running.isEmpty(); part++) {
      if (job.hasWaiting(part) && isOutpaced(part, job.workload, seat)) {
        return Optional.of(job.take(part));
      }
    }
    return Optional.empty();
  }

  /** Whether a part's owners are fewer or much slower than those of the seat that offers help. */
  private boolean isOutpaced(int part, Workload workload, Seat helper) {
    int parts = workload.parts().size();
    boolean slow = false;
    for (int place = part; place < usable.size(); place += parts) {
      slow |= usable.get(place).pace(workload) > SLOW_FACTOR * helper.pace(workload);
    }
    return slow || usable.size() % parts != 0;
  }

  /** Half of the seat's fair share of what is left, so that slices shrink and all end together. */
  private int sliceSize(Job job, Seat seat) {
    Workload workload = job.workload;
    double pace = seat.pace(workload);
    long unit = (long) workload.membersPerThread() * seat.threads;
    long size = unit;
    if (!Double.isNaN(pace)) {
      double rate = 0;
      for (Seat other : usable) {
        rate += 1 / (Double.isNaN(other.pace(workload)) ? pace : other.pace(workload));
      }
      double seconds = job.uncut() * (double) workload.parts().size() / rate / 2;
      double wanted = Math.max(SHORTEST_SECONDS, Math.min(seconds, LONGEST_SECONDS)) / pace;
      wanted =
          Math.min(
              wanted,
              (double) SLICE_BYTES_PER_THREAD * seat.threads / (double) workload.bytesPerMember());
      size = (long) Math.ceil(wanted / (double) unit) * unit;
    }
    return (int)
        Math.min(
            job.uncut(), Math.max(1, Math.min(size, MAX_SLICE_BYTES / workload.bytesPerMember())));
  }

  /** Whether an idle vQPU would have finished this attempt several times over. */
  boolean isOverdue(Attempt attempt, long nowNanos) {
    Workload workload = attempt.task().job().workload;
    double seconds = attempt.seat().secondsOn(attempt, nowNanos) - OVERDUE_SECONDS;
    return usable.stream()
        .filter(seat -> seat.running.isEmpty())
        .mapToDouble(seat -> OVERDUE_FACTOR * seat.pace(workload) * attempt.task().members())
        .anyMatch(limit -> seconds > (Double.isNaN(limit) ? OVERDUE_SECONDS_UNTIMED : limit));
  }
}
