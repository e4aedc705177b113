package org.qorral.study.internal.studies;

import java.util.List;
import java.util.Locale;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Method;
import org.qorral.circuit.RandomStreams;
import org.qorral.client.VqpuDescription;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.PoolCircuit;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.pce.Model;
import org.qorral.pce.Outcome;
import org.qorral.pce.optimize.adam.AdamType;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Settings;
import org.qorral.pce.spec.Split;
import org.qorral.study.internal.Cell;
import org.qorral.study.internal.Trial;

/** Makes the {@link RunModel} of a solve from a short measurement of it. */
final class Calibration {
  /** Measured over TCP and TLS on loopback. See docs/studies.md. */
  private static final RunModel.Network USUAL = new RunModel.Network(150e-6, 800e-6, 0.6e-3);

  private static final double SECONDS_PER_BYTE = 14e-9;

  /** The note of a table of models. */
  static final String NOTE =
      String.format(
          Locale.ROOT,
          "compute_s, repeated_s, serial_s and loss_s are measured, in seconds of one core for each evaluation, and so is the spread of the steps' times. round_trip_s is measured on a family. The rest are defaults from TCP and TLS on one machine, which embedded vQPUs cannot show: %.0f µs a message, %.0f µs a round trip, %.1f ms to hand over a run (handover_s adds its measured decoding), and %.0f ns a byte in transfer_s.",
          1e6 * USUAL.message(),
          1e6 * USUAL.roundTrip(),
          1e3 * USUAL.handover(),
          1e9 * SECONDS_PER_BYTE);

  /** A state vector has a member in each lane of the widest vector. */
  private static final int LANES = 8;

  /** Adam waits for all vQPUs three times in 20 steps, and SPSA as often in 100. */
  private static final double ADAM_STEPS_PER_WAIT = 20 / 3.0;

  private static final double SPSA_STEPS_PER_WAIT = 100 / 3.0;
  private static final int PINGS = 300;
  private static final double LONGEST_PINGING_SECONDS = 0.5;

  private Calibration() {}

  static RunModel of(Cell cell, Trial trial, Throughput pace) {
    RunPlan plan = trial.plan();
    PoolCircuit circuit = trial.load();
    Split split = plan.get(Settings.SPLIT);
    String optimizer = plan.optimizer().name();
    double batch = plan.budget().batch();
    double unit = Math.min(batch, circuit.compilation().method() == Method.STATEVECTOR ? LANES : 1);
    boolean isAdjoint = optimizer.equals("adam") && circuit.canDifferentiate();
    boolean descends = split == Split.POPULATION && (isAdjoint || optimizer.equals("spsa"));
    if (descends) {
      double steps = (double) plan.get(Settings.STEPS) * plan.get(AdamType.ROUNDS);
      double perMember =
          plan.budget().evaluations()
              / steps
              / batch
              * (isAdjoint ? ADAM_STEPS_PER_WAIT : SPSA_STEPS_PER_WAIT);
      batch *= perMember;
      unit *= perMember;
    }
    boolean sharesFollowVqpus = split == Split.SHOTS && !cell.spec().has(Settings.SHARES);
    int shares = circuit.execution().shares();
    int parts = split == Split.BASIS ? 3 : sharesFollowVqpus ? 1 : shares;
    Model model = trial.model();
    boolean lossesReturn = descends || (split == Split.POPULATION && optimizer.equals("de"));
    double numbers =
        (double) parts * model.circuit().parameters()
            + (split == Split.BASIS ? 1.0 : parts) * model.encoding().variables();
    double transfer = lossesReturn ? 0 : SECONDS_PER_BYTE * Double.BYTES * numbers;

    boolean onFamily = cell.spec().has(Settings.FAMILY);
    RunModel.Network network =
        new RunModel.Network(
            USUAL.message(),
            onFamily ? roundTrip(trial) : USUAL.roundTrip(),
            USUAL.handover() + decodingSeconds(model));
    double repeats = sharesFollowVqpus ? repeatedShare(trial, circuit) : 0;
    ThreadTimes times = pace.times();
    RunModel shape =
        new RunModel(
            batch,
            unit / parts,
            new RunModel.Costs(
                1 - repeats, repeats / shares, times.serial(), times.loss(), transfer),
            network,
            pace.jitter());
    boolean onGpu = trial.pool().kernels().get(0).startsWith("cuda");
    return scaled(
        shape,
        onFamily || onGpu || times.compute() == 0
            ? inferredCompute(shape, trial, pace)
            : times.compute());
  }

  private static RunModel scaled(RunModel shape, double compute) {
    RunModel.Costs costs = shape.costs();
    return shape.withCosts(
        new RunModel.Costs(
            compute * costs.compute(),
            compute * costs.repeated(),
            costs.serial(),
            costs.loss(),
            costs.transfer()));
  }

  /** The threads of other processes cannot be timed, so their work is what explains the rate. */
  private static double inferredCompute(RunModel shape, Trial trial, Throughput pace) {
    int vqpus = trial.pool().founders().size();
    int threads = threads(trial);
    double low = 0;
    double high = vqpus * threads / pace.rate();
    if (!pace.ofSolve()) {
      return high;
    }
    for (int halving = 0; halving < 30; halving++) {
      double middle = (low + high) / 2;
      if (scaled(shape, middle).rate(vqpus, threads) > pace.rate()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The coordinator repairs and improves the result of every run, and its control. */
  private static double decodingSeconds(Model model) {
    double least = Double.POSITIVE_INFINITY;
    for (int seed = 0; seed == 0 || (seed < 10 && least < 0.02); seed++) {
      List<Double> correlators =
          RandomStreams.of(seed).doubles(model.problem().variables(), -1, 1).boxed().toList();
      long start = System.nanoTime();
      Outcome.decode(model.problem(), correlators, seed);
      least = Math.min(least, 1e-9 * (double) (System.nanoTime() - start));
    }
    return least;
  }

  /** The threads of an average vQPU. */
  static int threads(Trial trial) {
    return (int)
        Math.round(
            trial.pool().founders().stream()
                .mapToInt(VqpuDescription::threads)
                .average()
                .orElse(1));
  }

  /** The share of the vQPUs' work that is left when each has one shot to draw. */
  private static double repeatedShare(Trial trial, PoolCircuit whole) {
    Execution execution = whole.execution();
    PoolCircuit least =
        trial
            .pool()
            .load(
                trial.model().circuit(),
                trial.model().encoding().measurements(),
                Execution.shots(execution.shares())
                    .withSplit(execution.split())
                    .withShares(execution.shares())
                    .withOptions(execution.options()));
    Batch batch = Throughput.batchOf(0.02, trial, whole);
    return Math.min(
        1, Throughput.leastSecondsFor(least, batch) / Throughput.leastSecondsFor(whole, batch));
  }

  /**
   * The least time of a circuit that is next to no work, as early answers wait for the JVM's
   * compiler.
   */
  private static double roundTrip(Trial trial) {
    Encoding encoding = Encoding.of(3, 2);
    Circuit tiny = Ansatz.LINE.circuit(encoding.qubits(), 1);
    PoolCircuit circuit = trial.pool().load(tiny, encoding.measurements(), Execution.shots(1));
    Batch one = Batch.of(new double[tiny.parameters()]);
    double least = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int ping = 0; ping < PINGS && (ping < 4 || spent < LONGEST_PINGING_SECONDS); ping++) {
      double seconds = Throughput.secondsFor(circuit, one);
      least = Math.min(least, seconds);
      spent += seconds;
    }
    return least;
  }
}
