package org.qorral.pce.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.qorral.circuit.Batch;
import org.qorral.pce.optimize.de.DifferentialEvolutionType;
import org.qorral.pce.optimize.lbfgs.LbfgsType;
import org.qorral.pce.spec.Arguments;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

class SearchTest {
  private static final RunSpec PAPER = RunSpec.builder().optimizer("de").build();

  /** A plain function, which also keeps the batches that it saw. */
  private static final class Plain implements Objective {
    final List<double[][]> batches = new ArrayList<>();
    private final int dimension;
    private final ToDoubleFunction<double[]> function;
    boolean failNext;

    Plain(int dimension, ToDoubleFunction<double[]> function) {
      this.dimension = dimension;
      this.function = function;
    }

    @Override
    public int dimension() {
      return dimension;
    }

    @Override
    public boolean isExact() {
      return true;
    }

    @Override
    public double[] values(Batch batch) {
      if (failNext) {
        failNext = false;
        throw new CancellationException();
      }
      double[][] members =
          IntStream.range(0, batch.size()).mapToObj(batch::member).toArray(double[][]::new);
      batches.add(members);
      return Stream.of(members).mapToDouble(function).toArray();
    }

    @Override
    public double[] gradients(Batch batch) {
      return IntStream.range(0, values(batch).length * dimension)
          .mapToDouble(
              entry -> {
                double[] up = batch.member(entry / dimension);
                double[] down = up.clone();
                up[entry % dimension] += 1e-6;
                down[entry % dimension] -= 1e-6;
                return (function.applyAsDouble(up) - function.applyAsDouble(down)) / 2e-6;
              })
          .toArray();
    }
  }

  private static double bowl(double[] x) {
    return 1 + DoubleStream.of(x).map(v -> (v - 2) * (v - 2)).sum();
  }

  private static double rosenbrock(double[] x) {
    return IntStream.range(1, x.length)
        .mapToDouble(i -> 100 * Math.pow(x[i] - x[i - 1] * x[i - 1], 2) + Math.pow(1 - x[i - 1], 2))
        .sum();
  }

  private static Search start(RunSpec optimizer, Objective objective, long seed) {
    OptimizerType type = OptimizerTypes.named(optimizer.get(Settings.OPTIMIZER));
    return type.start(
        type.resolve(optimizer, objective.dimension()), objective, seed, Optional.empty());
  }

  static Stream<RunSpec> optimizers() {
    return Stream.of(
            "--optimizer=de --generations=200",
            "--optimizer=ilshade --evaluations=6000",
            "--optimizer=adam --restarts=2 --rounds=2 --steps=300 --rate=0.1",
            "--optimizer=spsa --restarts=2 --steps=1500",
            "--optimizer=lbfgs --steps=50")
        .map(words -> Arguments.parse(List.of(words.split(" ", -1)), Settings.all()));
  }

  @ParameterizedTest
  @MethodSource("optimizers")
  void everyOptimizerFindsTheBottomOfABowl(RunSpec optimizer) {
    assertThat(finish(start(optimizer, new Plain(4, SearchTest::bowl), 1)).best())
        .containsExactly(new double[] {2, 2, 2, 2}, within(0.05));
  }

  private static Search finish(Search search) {
    while (search.finished().isEmpty()) {
      search.step();
    }
    return search;
  }

  @ParameterizedTest
  @EnumSource(DifferentialEvolutionType.Strategy.class)
  void everyStrategyConvergesOnABowl(DifferentialEvolutionType.Strategy strategy) {
    for (DifferentialEvolutionType.Updating updating :
        DifferentialEvolutionType.Updating.values()) {
      Search search =
          finish(
              start(
                  PAPER
                      .with(DifferentialEvolutionType.STRATEGY, strategy)
                      .with(DifferentialEvolutionType.UPDATING, updating)
                      .with(DifferentialEvolutionType.POPSIZE, 10)
                      .with(DifferentialEvolutionType.POLISH, false),
                  new Plain(4, SearchTest::bowl),
                  1));
      assertThat(search.finished()).contains("converged");
      assertThat(search.best()).containsExactly(new double[] {2, 2, 2, 2}, within(1e-2));
      assertThat(search.bestLoss()).isEqualTo(bowl(search.best()));
    }
  }

  @Test
  void startsFromALatinHypercubeAndChangesGeometricRuns() {
    Plain flat = new Plain(40, x -> 0);
    finish(
        start(
            PAPER
                .with(DifferentialEvolutionType.POPSIZE, 50)
                .with(Settings.STEPS, 1)
                .with(DifferentialEvolutionType.POLISH, false),
            flat,
            1));
    double[][] parents = flat.batches.get(0);
    double[][] trials = flat.batches.get(1);
    assertThat(parents).hasDimensions(2000, 40);
    assertThat(Stream.of(parents).map(x -> (int) (x[7] / (2 * Math.PI) * 2000)))
        .doesNotHaveDuplicates();
    assertThat(Stream.of(trials).flatMapToDouble(DoubleStream::of).boxed())
        .allMatch(x -> x >= 0 && x <= 2 * Math.PI);
    double changed =
        IntStream.range(0, 2000 * 40)
                .filter(i -> parents[i / 40][i % 40] != trials[i / 40][i % 40])
                .count()
            / 2000.0;
    assertThat(changed).isCloseTo(1 / (1 - 0.7), within(0.25));
  }

  @Test
  void anInfiniteLossNeverWins() {
    Search search =
        finish(
            start(
                PAPER.with(DifferentialEvolutionType.POPSIZE, 10),
                new Plain(3, x -> x[0] < 3 ? Double.POSITIVE_INFINITY : bowl(x)),
                1));
    assertThat(search.bestLoss()).isCloseTo(2, within(1e-3));
  }

  @Test
  void thePolishReachesAMinimumInsideTheBoxOrOnItsEdge() {
    Search inside =
        finish(LbfgsType.polish(new Plain(3, SearchTest::rosenbrock), new double[] {3, 0.5, 2}));
    assertThat(inside.best()).containsExactly(new double[] {1, 1, 1}, within(1e-3));
    Search edge =
        finish(
            LbfgsType.polish(
                new Plain(2, x -> Math.pow(x[0] + 1, 2) + Math.pow(x[1] - x[0] - 2, 2)),
                new double[] {4, 1}));
    assertThat(edge.best()).containsExactly(new double[] {0, 2}, within(1e-4));
  }

  @ParameterizedTest
  @MethodSource("optimizers")
  void failingSavingAndRestoringAtEveryStepChangesNothing(RunSpec settings) throws IOException {
    Plain objective = new Plain(5, SearchTest::rosenbrock);
    Search search = start(settings, objective, 9);
    while (search.finished().isEmpty()) {
      objective.failNext = true;
      assertThatThrownBy(search::step).isInstanceOf(CancellationException.class);
      ByteArrayOutputStream saved = new ByteArrayOutputStream();
      search.save(new DataOutputStream(saved));
      search = start(settings, objective, 9);
      search.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
      search.step();
    }

    assertThat(search.best()).isEqualTo(finish(start(settings, objective, 9)).best());
  }

  @Test
  void aPopulationBeyondTheMemoryIsRefused() {
    assertThatThrownBy(() -> start(PAPER, new Plain(60_000, x -> 0), 1))
        .hasMessageContaining("lower `layers` or `popsize`");
  }
}
