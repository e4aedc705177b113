package org.qorral.pce.problem.internal.qubo;

import java.util.List;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemType;
import org.qorral.pce.Sense;
import org.qorral.pce.io.Format;
import org.qorral.pce.problem.Qubo;
import org.qorral.pce.problem.internal.MatrixHash;
import org.qorral.pce.problem.internal.SmoothSpins;

/** Registers {@link Qubo}, over bits and over spins. */
public final class QuboType implements ProblemType<Qubo, QuboType.Data> {
  static final List<String> KINDS = List.of("qubo", "ising");

  public record Data(int variables, List<Qubo.Term> terms, Sense sense, boolean ising) {}

  @Override
  public List<String> kinds() {
    return KINDS;
  }

  @Override
  public Class<Qubo> problemClass() {
    return Qubo.class;
  }

  @Override
  public Class<Data> dataClass() {
    return Data.class;
  }

  @Override
  public Data toData(Qubo problem) {
    return new Data(
        problem.size(), problem.terms(), problem.sense(), problem.kind().equals("ising"));
  }

  @Override
  public Qubo fromData(Data data) {
    return data.ising()
        ? Qubo.ising(data.variables(), data.terms(), data.sense())
        : Qubo.of(data.variables(), data.terms(), data.sense());
  }

  @Override
  public List<Format> formats() {
    return QuboReader.FORMATS;
  }

  @Override
  public String filesHint() {
    return "a QUBO ('variables entries', then 'i j coefficient' lines)";
  }

  @Override
  public Problem smooth(Qubo problem) {
    Data data = toData(problem);
    return new SmoothSpins(
        problem, QuboEnergy.of(data.variables(), data.terms(), data.sense(), data.ising()));
  }

  @Override
  public String content(Qubo problem) {
    return String.valueOf(
        problem.terms().stream()
            .mapToLong(term -> MatrixHash.entry(term.i(), term.j(), term.coefficient()))
            .sum());
  }
}
