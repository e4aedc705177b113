package org.qorral.pce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.qorral.circuit.Batch;
import org.qorral.pce.internal.Deadline;
import org.qorral.pce.internal.ModelObjective;
import org.qorral.pce.problem.MaxCut;

class ModelTest {
  private static final Problem PATH =
      MaxCut.of(3, List.of(new MaxCut.Edge(0, 1, 2), new MaxCut.Edge(1, 2, 1)));

  private static double loss(double alpha, double... correlators) {
    return new Model(
            PATH, Encoding.of(3, 2), Ansatz.RING, 3, new LossSettings(alpha, 0.5, List.of()))
        .losses(correlators, 1)[0];
  }

  @Test
  void theLossIsTheCostPlusTheRegulariser() {
    double[] z = DoubleStream.of(0.1, -0.3, 0.02).map(e -> Math.tanh(4 * e)).toArray();
    double meanSquare = DoubleStream.of(z).map(x -> x * x).sum() / 3;
    double expected =
        2 * z[0] * z[1] + z[1] * z[2] + 0.5 * (3 / 2.0 + 3 / 4.0) * meanSquare * meanSquare;
    assertThat(loss(4, 0.1, -0.3, 0.02)).isCloseTo(expected, within(1e-14));
  }

  @Test
  void anInfiniteAlphaIsTheSignAndRoundingNoiseIsBitOne() {
    assertThat(loss(Double.POSITIVE_INFINITY, -1e-15, -1e-9, 0)).isEqualTo(-3 + 0.5 * 2.25);
    assertThat(Outcome.decode(PATH, List.of(-1e-15, -1e-9, 0.0), 1).raw().values())
        .containsExactly(1, 0, 1);
  }

  @Test
  void aLossThatIsNotFiniteBecomesInfinite() {
    Estimator broken =
        new Estimator() {
          @Override
          public CompletableFuture<Void> estimate(
              Batch batch, long seed, long firstEvaluation, Receiver receiver) {
            receiver.accept(0, 1, new double[] {Double.NaN, 0, 0});
            return CompletableFuture.completedFuture(null);
          }

          @Override
          public boolean isExact() {
            return true;
          }
        };
    assertThat(
            new ModelObjective(
                    Model.of(PATH, 2), broken, 1, new Deadline(60, () -> false), Optional.empty())
                .values(Batch.of(new double[3])))
        .containsExactly(Double.POSITIVE_INFINITY);
  }
}
