package org.qorral.study.internal.studies;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.qorral.study.internal.table.Row;

/**
 * The time of a run on any number of vQPUs. The coordinator prepares a batch, sends a slice of it
 * to each vQPU, and waits for the slowest. Or else the vQPUs do whole runs, in waves.
 *
 * @param batch the evaluations between two waits for all vQPUs
 * @param unit the evaluations that one thread takes at once
 * @param spread the standard deviation of a vQPU's time, as a share of it
 */
record RunModel(double batch, double unit, Costs costs, Network network, double spread) {
  /** A vQPU is worth raising while the speed-up for each is at least this. */
  static final double WORTHWHILE_EFFICIENCY = 0.7;

  static final int MOST_VQPUS = 4096;

  /** The coordinator's scheduler leaves a vQPU idle if it would shorten a batch by less. */
  private static final double LEAST_GAIN_SECONDS = 30e-6;

  /**
   * A vQPU has about this much work in hand. Those that are idle take over the rest of its slice.
   */
  private static final double IN_HAND_SECONDS = 0.5;

  /**
   * Seconds of one core for one evaluation.
   *
   * @param compute on the vQPUs, however it is divided
   * @param repeated on every vQPU, where each simulates the circuit for its share of the shots
   * @param serial on the optimiser's thread, while the vQPUs wait
   * @param loss on the coordinator while the vQPUs work, where correlators come back
   * @param transfer likewise, to send the angles and to read the correlators
   */
  record Costs(double compute, double repeated, double serial, double loss, double transfer) {}

  /**
   * Seconds that do not depend on the work.
   *
   * @param message of the coordinator, for one more slice and its answer
   * @param handover of the coordinator, to send a whole run and to take its result
   */
  record Network(double message, double roundTrip, double handover) {
    static final Network FREE = new Network(0, 0, 0);
  }

  /** Evaluations a second, when all vQPUs share one run. */
  double rate(int vqpus, int threads) {
    boolean sharesShots = costs.repeated() > 0;
    double units = Math.ceil(batch / unit);
    double used = sharesShots ? vqpus : Math.min(Math.min(vqpus, units), paying(threads));
    double slices = sharesShots ? 1 : used;
    double each = costs.compute() * slices / used + costs.repeated();
    double largest = Math.ceil(units / slices);
    double work = Math.min(batch, unit * Math.ceil(largest / threads)) * each;
    double withLargest = sharesShots ? used : units - (largest - 1) * used;
    double slowest =
        Math.max(
            work + delay(work, unit * each, withLargest),
            batch * each / slices / threads
                + delay(batch * each / slices / threads, unit * each, used));
    double meanwhile = batch * (costs.loss() + costs.transfer() * used / slices);
    return batch
        / (batch * costs.serial()
            + used * network.message()
            + network.roundTrip()
            + Math.max(slowest, meanwhile));
  }

  /** The nth vQPU shortens work of w seconds by w / (n (n - 1)). */
  private double paying(int threads) {
    return Math.floor(
        0.5 + Math.sqrt(0.25 + batch * costs.compute() / threads / LEAST_GAIN_SECONDS));
  }

  private double delay(double work, double unitSeconds, double vqpus) {
    return spread
        * expectedRank(vqpus, vqpus)
        * Math.min(work, Math.max(IN_HAND_SECONDS, unitSeconds));
  }

  /** The time of runs that take turns on the coordinator, each of so many evaluations. */
  double secondsInTurns(int runs, double evaluations, int vqpus, int threads) {
    return runs * evaluations / rate(vqpus, threads);
  }

  /** The time of runs that workers do whole. Each takes one thread, or more if some are left. */
  double secondsOnNodes(int runs, double evaluations, int vqpus, int threads) {
    double perRun =
        Math.min(Math.ceil(batch / unit), Math.max(1, threads / ((runs + vqpus - 1) / vqpus)));
    double parallel = costs.compute() + vqpus * costs.repeated() + costs.loss();
    double run = evaluations * (costs.serial() + parallel / perRun) + network.roundTrip();
    double atOnce = Math.min(runs, (double) vqpus * threads);
    double waves = Math.ceil(runs / atOnce);
    // The last wave goes to the threads that are free first. As none waits for another, the job
    // ends less than one run after an even division would.
    double last = runs - (waves - 1) * atOnce;
    double late =
        Math.sqrt(waves - 1) * expectedRank(last, atOnce)
            + (Math.sqrt(waves) - Math.sqrt(waves - 1)) * expectedRank(last, last);
    double even = runs / atOnce;
    double inRuns = Math.min(even + 1, Math.max(even, waves + spread * late));
    return Math.max(inRuns * run + atOnce * network.handover(), run + runs * network.handover());
  }

  /** The mean of the ith smallest of n standard normal numbers, by Blom's approximation. */
  private static double expectedRank(double i, double n) {
    return Math.sqrt(2) * Erf.erfInv(2 * (i - 0.375) / (n + 0.25) - 1);
  }

  /** The number of vQPUs that is quickest among the efficient ones, given the time on each. */
  static int worthwhile(IntToDoubleFunction seconds) {
    double alone = seconds.applyAsDouble(1);
    int best = 1;
    double least = alone;
    for (int vqpus = 2; vqpus <= MOST_VQPUS; vqpus++) {
      double time = seconds.applyAsDouble(vqpus);
      if (time < least && alone / time / vqpus >= WORTHWHILE_EFFICIENCY) {
        best = vqpus;
        least = time;
      }
    }
    return best;
  }

  RunModel withCosts(Costs other) {
    return new RunModel(batch, unit, other, network, spread);
  }

  Row toRow() {
    return Row.empty()
        .with("evaluations_per_wait", batch)
        .with("evaluations_per_unit", unit)
        .with("compute_s", costs.compute())
        .with("repeated_s", costs.repeated())
        .with("serial_s", costs.serial())
        .with("loss_s", costs.loss())
        .with("transfer_s", costs.transfer())
        .with("message_s", network.message())
        .with("round_trip_s", network.roundTrip())
        .with("handover_s", network.handover())
        .with("spread", spread);
  }

  /** The rows that release 0.1.0 saved have no model. */
  static boolean isIn(Row row) {
    return !Double.isNaN(row.number("compute_s"));
  }

  static RunModel of(Row row) {
    return new RunModel(
        row.number("evaluations_per_wait"),
        row.number("evaluations_per_unit"),
        new Costs(
            row.number("compute_s"),
            row.number("repeated_s"),
            row.number("serial_s"),
            row.number("loss_s"),
            row.number("transfer_s")),
        new Network(row.number("message_s"), row.number("round_trip_s"), row.number("handover_s")),
        row.number("spread"));
  }
}
