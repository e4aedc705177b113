package org.qorral.simulator;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Histogram;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.Step;
import org.qorral.simulator.internal.kernels.Scratch;
import org.qorral.simulator.internal.kernels.Walsh;
import org.qorral.simulator.internal.method.DynamicExecutable;
import org.qorral.simulator.internal.method.RequestChecks;
import org.qorral.simulator.internal.sampling.Outcomes;

/**
 * Runs an experiment: as a plain circuit if it measures only at the end, and else as a dynamic one.
 */
final class Experiments {
  private static final long MOST_OUTCOMES = 2_000_000;
  private static final int MOST_EXACT_QUBITS = 20;

  private Experiments() {}

  static List<Histogram> sample(
      Simulator simulator,
      Experiment experiment,
      Batch batch,
      CompileOptions options,
      Sampling sampling,
      Workers workers) {
    Circuit gates = experiment.gates();
    RequestChecks.resultFor(gates, batch, List.of());
    if (!sampling.isExact()
        && Math.min(
                (double) sampling.shots(),
                Math.max(Math.pow(2, experiment.qubits()), experiment.mostOutcomes()))
            > MOST_OUTCOMES) {
      throw new InvalidInputException(
          "the counts could have more than "
              + MOST_OUTCOMES
              + " outcomes; ask for fewer shots at a time");
    }
    Optional<Map<Integer, Integer>> qubitOfBit = finalMeasurements(experiment);
    if (qubitOfBit.isEmpty()) {
      DynamicExecutable dynamic = Methods.compileDynamic(experiment, simulator.noise(), options);
      return IntStream.range(0, batch.size())
          .mapToObj(
              member -> dynamic.run(batch.member(member), sampling.skip(member), workers.team()))
          .toList();
    }
    Program program =
        simulator.compile(
            gates,
            options.withExpectedShots(sampling.shots()).withMitigation(false),
            workers.team().memoryBytes());
    return IntStream.range(0, batch.size())
        .mapToObj(
            member -> {
              Map<Long, ? extends Number> outcomes =
                  sampling.isExact()
                      ? probabilities(
                          program,
                          batch.slice(member, 1),
                          List.copyOf(qubitOfBit.get().values()),
                          workers)
                      : program.counts(
                          batch.member(member), Basis.Z, sampling.skip(member), workers);
              SortedMap<String, Double> weights = new TreeMap<>();
              outcomes.forEach(
                  (outcome, weight) -> {
                    BitSet bits = new BitSet();
                    qubitOfBit
                        .get()
                        .forEach((bit, qubit) -> bits.set(bit, (outcome >> qubit & 1) == 1));
                    weights.merge(
                        Outcomes.text(bits, experiment.bits()), weight.doubleValue(), Double::sum);
                  });
              return new Histogram(weights, program.compilation(), workers.takeDiscardedWeight());
            })
        .toList();
  }

  /**
   * Empty if anything follows a qubit's measurement, or depends on one. A reset before all else
   * does nothing.
   */
  private static Optional<Map<Integer, Integer>> finalMeasurements(Experiment experiment) {
    Map<Integer, Integer> qubitOfBit = new TreeMap<>();
    Set<Integer> touched = new HashSet<>();
    Set<Integer> measured = new HashSet<>();
    for (Step step : experiment.steps()) {
      if (step instanceof Step.Apply apply
          && Collections.disjoint(apply.operation().qubits(), measured)) {
        touched.addAll(apply.operation().qubits());
      } else if (step instanceof Step.Measure measure && measured.add(measure.qubit())) {
        touched.add(measure.qubit());
        qubitOfBit.put(measure.bit(), measure.qubit());
      } else if (!(step instanceof Step.Reset reset) || touched.contains(reset.qubit())) {
        return Optional.empty();
      }
    }
    return Optional.of(qubitOfBit);
  }

  /** From the correlators of every string on these qubits. */
  private static Map<Long, Double> probabilities(
      Program program, Batch member, List<Integer> qubits, Workers workers) {
    if (qubits.size() > MOST_EXACT_QUBITS) {
      throw new InvalidInputException(
          "exact probabilities are for up to "
              + MOST_EXACT_QUBITS
              + " measured qubits, not "
              + qubits.size()
              + "; use shots");
    }
    long[] masks = new long[1 << qubits.size()];
    for (int i = 1; i < masks.length; i++) {
      masks[i] = masks[i & (i - 1)] | 1L << qubits.get(Integer.numberOfTrailingZeros(i));
    }
    double[] sums = new double[Scratch.ORIGIN + masks.length];
    System.arraycopy(
        program.correlators(
            member, List.of(new Measurement(Basis.Z, masks)), Sampling.EXACT, workers),
        0,
        sums,
        Scratch.ORIGIN,
        masks.length);
    Walsh.transform(sums, masks.length);
    return IntStream.range(0, masks.length)
        .filter(i -> sums[Scratch.ORIGIN + i] / masks.length > Outcomes.NEGLIGIBLE)
        .boxed()
        .collect(Collectors.toMap(i -> masks[i], i -> sums[Scratch.ORIGIN + i] / masks.length));
  }
}
