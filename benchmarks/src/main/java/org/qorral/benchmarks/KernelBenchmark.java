package org.qorral.benchmarks;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Sampling;
import org.qorral.pce.Encoding;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/** The SIMD state vector beside its scalar twin, at 9 qubits and 441 rotations, on one core. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(KernelBenchmark.BATCH)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@org.openjdk.jmh.annotations.Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
  static final int BATCH = 64;

  private final Encoding encoding = Encoding.of(300, 4);
  private final Circuit circuit = Workloads.circuit(encoding);
  private final Batch batch = Workloads.randomBatch(circuit, BATCH);
  private final Program simd = Simulator.stateVector().compile(circuit);
  private final Program scalar = Simulator.scalar().compile(circuit);
  private final Workers workers = Workers.sequential();

  private double[] run(Program program, long shots) {
    return program.correlators(batch, encoding.measurements(), Sampling.of(shots, 1), workers);
  }

  @Benchmark
  public double[] scalarExact() {
    return run(scalar, 0);
  }

  @Benchmark
  public double[] simdExact() {
    return run(simd, 0);
  }

  /** The evaluation that gives the loss's weights, and then the adjoint sweep. */
  @Benchmark
  public double[] simdGradient() {
    return simd.gradients(
        batch,
        encoding.measurements(),
        Batch.wrap(run(simd, 0), BATCH, encoding.variables()),
        workers);
  }

  @Benchmark
  public double[] simdShots1e3() {
    return run(simd, 1000);
  }

  @Benchmark
  public double[] simdShots1e7() {
    return run(simd, 10_000_000);
  }

  public static void main(String[] args) throws RunnerException {
    Map<String, Result<?>> results = new TreeMap<>();
    new Runner(
            new OptionsBuilder()
                .include(KernelBenchmark.class.getName())
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .run()
        .forEach(run -> results.put(run.getPrimaryResult().getLabel(), run.getPrimaryResult()));
    double scalar = Objects.requireNonNull(results.get("scalarExact")).getScore();
    System.out.println(
        "9 qubits, 441 rotations, 300 correlators, one core, " + Simulator.stateVector().kernel());
    results.forEach(
        (name, result) ->
            System.out.printf(
                Locale.ROOT,
                "%-14s %7.1f +- %5.1f us per evaluation, %5.1f times the scalar rate%n",
                name,
                result.getScore(),
                result.getScoreError(),
                scalar / result.getScore()));
  }
}
