package org.qorral.cli.toy;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.qorral.circuit.Batch;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.optimize.Objective;
import org.qorral.pce.optimize.OptimizerType;
import org.qorral.pce.optimize.Search;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;

/** A toy optimiser, known only through its line in the tests' META-INF/services. */
public final class RandomSearchType implements OptimizerType {
  static final Setting<Integer> DRAWS =
      Settings.count("draws", 100, "Points that the random search tries in a step.").withDefault(4);

  @Override
  public String name() {
    return "random";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(DRAWS);
  }

  @Override
  public RunSpec resolve(RunSpec given, int parameters) {
    return given.withDefault(Settings.STEPS, 10).completed(List.of(DRAWS, Settings.STEPS));
  }

  @Override
  public Budget budget(RunSpec settings, int parameters, boolean adjoint) {
    double draws = settings.get(DRAWS);
    return new Budget(draws * settings.get(Settings.STEPS), draws, draws);
  }

  @Override
  public Search start(RunSpec settings, Objective objective, long seed, Optional<double[]> from) {
    int width = objective.dimension();
    int draws = settings.get(DRAWS);
    return new Search() {
      private double[] best = from.orElse(new double[width]);
      private double bestLoss = Double.POSITIVE_INFINITY;
      private int steps;

      @Override
      public void step() {
        Batch batch =
            Batch.wrap(
                RandomStreams.of(seed, steps).doubles((long) draws * width, 0, 6).toArray(),
                draws,
                width);
        double[] losses = objective.values(batch);
        for (int i = 0; i < draws; i++) {
          if (losses[i] < bestLoss) {
            bestLoss = losses[i];
            best = batch.member(i);
          }
        }
        steps++;
      }

      @Override
      public Optional<String> finished() {
        return steps < maxSteps() ? Optional.empty() : Optional.of("steps");
      }

      @Override
      public String phase() {
        return name();
      }

      @Override
      public int steps() {
        return steps;
      }

      @Override
      public int maxSteps() {
        return settings.get(Settings.STEPS);
      }

      @Override
      public double[] best() {
        return best;
      }

      @Override
      public double bestLoss() {
        return bestLoss;
      }

      @Override
      public void save(DataOutputStream out) throws IOException {
        out.writeInt(steps);
        out.writeDouble(bestLoss);
        for (double angle : best) {
          out.writeDouble(angle);
        }
      }

      @Override
      public void restore(DataInputStream in) throws IOException {
        steps = in.readInt();
        bestLoss = in.readDouble();
        for (int i = 0; i < width; i++) {
          best[i] = in.readDouble();
        }
      }
    };
  }
}
