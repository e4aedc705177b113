package org.qorral.pce.run;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a run stands after a step.
 *
 * @param run counted from 0
 * @param phase the stage, such as {@code de} or {@code polish}
 * @param seconds including the time before any resume
 * @param loss the lowest seen, which is biased low under shots
 */
public record RunStatus(
    int run, String phase, int step, int maxSteps, long evaluations, double seconds, double loss) {
  /** This status, after those of the steps in between, which all cost the same. */
  List<RunStatus> since(RunStatus before) {
    int steps = step - before.step;
    if (steps <= 1) {
      return List.of(this);
    }
    return IntStream.rangeClosed(1, steps)
        .mapToObj(
            i ->
                new RunStatus(
                    run,
                    phase,
                    before.step + i,
                    maxSteps,
                    before.evaluations + (evaluations - before.evaluations) / steps * i,
                    before.seconds + (seconds - before.seconds) / steps * i,
                    loss))
        .toList();
  }

  void write(DataOutputStream out) throws IOException {
    out.writeInt(run);
    out.writeUTF(phase);
    out.writeInt(step);
    out.writeInt(maxSteps);
    out.writeLong(evaluations);
    out.writeDouble(seconds);
    out.writeDouble(loss);
  }

  static RunStatus read(DataInputStream in) throws IOException {
    return new RunStatus(
        in.readInt(),
        in.readUTF(),
        in.readInt(),
        in.readInt(),
        in.readLong(),
        in.readDouble(),
        in.readDouble());
  }
}
