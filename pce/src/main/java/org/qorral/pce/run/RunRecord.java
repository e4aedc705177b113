package org.qorral.pce.run;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.qorral.pce.Evaluation;
import org.qorral.pce.Outcome;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;
import org.qorral.pce.internal.Incumbent;

/** What is kept of a finished run. Its solutions follow from the correlators. */
public record RunRecord(
    long seed,
    List<Double> parameters,
    Evaluation evaluation,
    long evaluations,
    double seconds,
    String stopReason,
    Others others) {
  /** Each of the run's three results is the best of its own and those of its other starts. */
  public Outcome outcome(Problem problem) {
    Outcome own = Outcome.decode(problem, evaluation.correlators(), seed);
    BiFunction<Solution, List<Integer>, Solution> better =
        (first, other) ->
            other.isEmpty()
                ? first
                : Incumbent.better(problem, problem.score(other), Optional.of(first));
    return new Outcome(
        own.raw(),
        better.apply(own.refined(), others.refined()),
        better.apply(own.control(), others.control()));
  }

  /**
   * The best refined result of the other restarts, and the best control of as many; empty if none.
   */
  public record Others(int starts, List<Integer> refined, List<Integer> control) {}

  public void write(DataOutputStream out) throws IOException {
    out.writeLong(seed);
    write(out, parameters);
    write(out, evaluation.correlators());
    out.writeDouble(evaluation.loss());
    out.writeLong(evaluations);
    out.writeDouble(seconds);
    out.writeUTF(stopReason);
    out.writeInt(others.starts());
    write(out, others.refined());
    write(out, others.control());
  }

  private static void write(DataOutputStream out, List<? extends Number> values)
      throws IOException {
    out.writeInt(values.size());
    for (Number value : values) {
      out.writeDouble(value.doubleValue());
    }
  }

  public static RunRecord read(DataInputStream in) throws IOException {
    return new RunRecord(
        in.readLong(),
        readList(in),
        new Evaluation(readList(in), in.readDouble()),
        in.readLong(),
        in.readDouble(),
        in.readUTF(),
        new Others(in.readInt(), readWholeList(in), readWholeList(in)));
  }

  private static List<Integer> readWholeList(DataInputStream in) throws IOException {
    return readList(in).stream().map(Double::intValue).toList();
  }

  private static List<Double> readList(DataInputStream in) throws IOException {
    List<Double> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(in.readDouble());
    }
    return values;
  }
}
