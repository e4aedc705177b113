package org.qorral.coordinator.internal.pool;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.coordinator.Execution;
import org.qorral.coordinator.Split;

/** A circuit and its measurements, divided into the parts that a {@link Split} sends apart. */
public final class Workload {
  /** One vQPU's part in the evaluation of a member. */
  public record Part(List<Measurement> measurements, long shots, int share) {}

  private final Circuit circuit;
  private final Execution execution;
  private final List<Measurement> measurements;
  private final List<Part> parts;
  private final int strings;

  /** For each part of a basis split, how many circuits each vQPU has measured. */
  private final Map<Integer, SortedMap<String, Long>> answered = new TreeMap<>();

  final Scheduler scheduler;
  volatile Job.@Nullable Receipt lastReceipt;

  public Workload(Circuit circuit, List<Measurement> measurements, Execution resolved) {
    this.circuit = circuit;
    execution = resolved;
    this.measurements = measurements;
    strings = Measurement.totalSize(measurements);
    long shots = resolved.shotCount();
    int shares = resolved.shares();
    parts =
        resolved.split() == Split.BASIS
            ? measurements.stream()
                .filter(one -> one.size() > 0)
                .map(one -> new Part(List.of(one), shots, 0))
                .toList()
            : IntStream.range(0, shares)
                .mapToObj(share -> new Part(measurements, resolved.shotsOf(share), share))
                .toList();
    scheduler = new Scheduler(this);
  }

  void countAnswer(int part, String vqpu, int members) {
    if (execution.split() == Split.BASIS) {
      synchronized (answered) {
        answered
            .computeIfAbsent(part, unused -> new TreeMap<>())
            .merge(vqpu, (long) members, Long::sum);
      }
    }
  }

  /**
   * For each basis, how many circuits each vQPU has measured in it. A task that was answered twice
   * counts for the vQPU whose answer was used. Empty unless the split is by basis.
   */
  public Map<String, Map<String, Long>> measuredBy() {
    Map<String, Map<String, Long>> bases = new LinkedHashMap<>();
    synchronized (answered) {
      answered.forEach(
          (part, counts) -> {
            Map<String, Long> sums =
                bases.computeIfAbsent(
                    nameOf(parts.get(part).measurements().get(0).basis()),
                    unused -> new TreeMap<>());
            counts.forEach((vqpu, count) -> sums.merge(vqpu, count, Long::sum));
          });
    }
    return bases;
  }

  /** One letter if all qubits share an axis, and else one for each, with qubit 0 rightmost. */
  private String nameOf(Basis basis) {
    StringBuilder axes = new StringBuilder();
    for (int qubit = circuit.qubits() - 1; qubit >= 0; qubit--) {
      axes.append(basis.axis(qubit).name());
    }
    return axes.chars().distinct().count() == 1 ? axes.substring(0, 1) : axes.toString();
  }

  /** The state vector simulates one member in each SIMD lane, so a thread takes eight at once. */
  int membersPerThread() {
    return execution.options().method() == Method.STATEVECTOR ? 8 : 1;
  }

  /** The same circuit with all strings in one part, which has a pace of its own. */
  public Workload forGradients() {
    return new Workload(circuit, measurements, execution.withSplit(Split.POPULATION).withShares(1));
  }

  public Circuit circuit() {
    return circuit;
  }

  public CompileOptions options() {
    return execution.optionsOfShare();
  }

  List<Part> parts() {
    return parts;
  }

  /** An upper bound on the size of one member's request, and of its answer. */
  long bytesPerMember() {
    return (long) Double.BYTES * (strings + circuit.parameters());
  }

  /** Joins the parts' answers for one slice. The result does not depend on which came first. */
  double[] join(double[][] answers, int members) {
    if (answers.length == 1) {
      return answers[0];
    }
    double[] joined = new double[members * strings];
    if (execution.split() == Split.BASIS) {
      int offset = 0;
      for (double[] answer : answers) {
        int width = answer.length / members;
        for (int member = 0; member < members; member++) {
          System.arraycopy(answer, member * width, joined, member * strings + offset, width);
        }
        offset += width;
      }
      return joined;
    }
    for (int share = 0; share < answers.length; share++) {
      double weight = (double) parts.get(share).shots() / (double) execution.shotCount();
      for (int i = 0; i < joined.length; i++) {
        joined[i] += weight * answers[share][i];
      }
    }
    return joined;
  }
}
