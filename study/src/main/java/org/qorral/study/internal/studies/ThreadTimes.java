package org.qorral.study.internal.studies;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;

/**
 * Seconds of processor time in this process, by what the threads are for.
 *
 * @param serial of the optimiser's own thread, which no vQPU can share
 * @param compute of the embedded vQPUs
 * @param loss of the threads that turn correlators into losses
 */
record ThreadTimes(double serial, double compute, double loss) {
  /** The times so far. The caller is the optimiser's thread. */
  static ThreadTimes now() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long compute = 0;
    long loss = 0;
    for (ThreadInfo thread : threads.getThreadInfo(threads.getAllThreadIds())) {
      String name = thread == null ? "" : thread.getThreadName();
      if (name.startsWith("qorral-vqpu")
          || name.startsWith("qorral-kernel")
          || name.startsWith("ForkJoinPool.commonPool")) {
        compute += Math.max(0, threads.getThreadCpuTime(thread.getThreadId()));
      } else if (name.startsWith("qorral-loss")) {
        loss += Math.max(0, threads.getThreadCpuTime(thread.getThreadId()));
      }
    }
    return new ThreadTimes(
        1e-9 * (double) threads.getCurrentThreadCpuTime(),
        1e-9 * (double) compute,
        1e-9 * (double) loss);
  }

  /** The times since then, for each of so many evaluations. */
  ThreadTimes since(ThreadTimes then, double evaluations) {
    return new ThreadTimes(
        Math.max(0, serial - then.serial) / evaluations,
        Math.max(0, compute - then.compute) / evaluations,
        Math.max(0, loss - then.loss) / evaluations);
  }
}
