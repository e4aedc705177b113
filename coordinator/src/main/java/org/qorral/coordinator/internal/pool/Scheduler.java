package org.qorral.coordinator.internal.pool;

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

  private final List<VqpuState> usable;

  Scheduler(List<VqpuState> usable) {
    this.usable = usable;
  }

  /** The next task of {@code job} for the vQPU at {@code place}, if there is one. */
  Optional<Job.Task> next(Job job, int place) {
    VqpuState vqpu = usable.get(place);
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
      job.cutSlice(sliceSize(job, vqpu));
      return Optional.of(job.take(own));
    }
    for (int part = 0; part < parts && vqpu.running.isEmpty(); part++) {
      if (job.hasWaiting(part) && isOutpaced(part, job.workload, vqpu)) {
        return Optional.of(job.take(part));
      }
    }
    return Optional.empty();
  }

  /** Whether a part's owners are fewer or much slower than those of the vQPU that offers help. */
  private boolean isOutpaced(int part, Workload workload, VqpuState helper) {
    int parts = workload.parts().size();
    boolean slow = false;
    for (int place = part; place < usable.size(); place += parts) {
      slow |= usable.get(place).pace(workload) > SLOW_FACTOR * helper.pace(workload);
    }
    return slow || usable.size() % parts != 0;
  }

  /** Half of the vQPU's fair share of what is left, so that slices shrink and all end together. */
  private int sliceSize(Job job, VqpuState vqpu) {
    Workload workload = job.workload;
    double pace = vqpu.pace(workload);
    long unit = (long) workload.membersPerThread() * vqpu.threads;
    long size = unit;
    if (!Double.isNaN(pace)) {
      double rate = 0;
      for (VqpuState other : usable) {
        rate += 1 / (Double.isNaN(other.pace(workload)) ? pace : other.pace(workload));
      }
      double seconds = job.uncut() * (double) workload.parts().size() / rate / 2;
      double wanted = Math.max(SHORTEST_SECONDS, Math.min(seconds, LONGEST_SECONDS)) / pace;
      wanted =
          Math.min(
              wanted,
              (double) SLICE_BYTES_PER_THREAD * vqpu.threads / (double) workload.bytesPerMember());
      size = (long) Math.ceil(wanted / (double) unit) * unit;
    }
    return (int)
        Math.min(
            job.uncut(), Math.max(1, Math.min(size, MAX_SLICE_BYTES / workload.bytesPerMember())));
  }

  /** Whether an idle vQPU would have finished this attempt several times over. */
  boolean isOverdue(Attempt attempt, long nowNanos) {
    Workload workload = attempt.task().job().workload;
    double seconds = attempt.vqpu().secondsOn(attempt, nowNanos) - OVERDUE_SECONDS;
    return usable.stream()
        .filter(vqpu -> vqpu.running.isEmpty())
        .mapToDouble(vqpu -> OVERDUE_FACTOR * vqpu.pace(workload) * attempt.task().members())
        .anyMatch(limit -> seconds > (Double.isNaN(limit) ? OVERDUE_SECONDS_UNTIMED : limit));
  }
}
