package org.qorral.pce.run;

import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.qorral.pce.Estimator;
import org.qorral.pce.Model;
import org.qorral.pce.internal.Deadline;
import org.qorral.pce.internal.ModelObjective;
import org.qorral.pce.internal.ShapedLoss;
import org.qorral.pce.internal.Shaping;
import org.qorral.pce.optimize.adam.AdamSteps;

/** The classical work that a {@link Scorer} does for a slice of a batch, beside its simulator. */
public final class SliceWork {
  private final Model model;
  private @Nullable ShapedLoss shaped;
  private double alpha = Double.NaN;

  public SliceWork(Model model) {
    this.model = model;
  }

  /** Turns the correlators of some members into their losses. Many threads may call the result. */
  public BiFunction<double[], Integer, double[]> losses(Scorer.Stage stage) {
    if (shaped == null || stage.alpha() != alpha) {
      alpha = stage.alpha();
      shaped =
          new ShapedLoss(
              model.encoding(), model.loss(), model.lossSettings().beta(), Shaping.plain(alpha));
    }
    return shaped::values;
  }

  /** The state of the slice's restarts after the steps. */
  public double[] descend(AdamSteps steps, Scorer.Stage stage, Estimator estimator) {
    int count = steps.state().length / AdamSteps.VECTORS / model.circuit().parameters();
    ModelObjective objective =
        new ModelObjective(
            model,
            estimator,
            stage.seed(),
            new Deadline(Double.POSITIVE_INFINITY, () -> false),
            Optional.empty());
    objective.shape(Shaping.plain(stage.alpha()), stage.riseFrom());
    objective.continueFrom(stage.evaluations());
    objective.evaluateSlice(steps.first(), steps.restarts() - steps.first() - count);
    return steps.take(objective);
  }
}
