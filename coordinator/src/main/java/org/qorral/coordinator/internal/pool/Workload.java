package org.qorral.coordinator.internal.pool;

import java.util.List;
import java.util.stream.IntStream;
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
                .mapToObj(
                    share ->
                        new Part(
                            measurements, shots / shares + (share < shots % shares ? 1 : 0), share))
                .toList();
  }

  /**
   * What one thread takes at once: a state vector has a member in each lane of the widest vector.
   */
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

  /** The shares of a circuit's shots also share its trajectories. */
  public CompileOptions options() {
    CompileOptions whole = execution.options();
    return whole.method() == Method.TRAJECTORIES
        ? whole.withTrajectories((whole.trajectories() - 1) / execution.shares() + 1)
        : whole;
  }

  List<Part> parts() {
    return parts;
  }

  /** Bounds a member's request, and its answer. */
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
