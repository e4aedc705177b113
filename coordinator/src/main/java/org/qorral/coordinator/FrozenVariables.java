package org.qorral.coordinator;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Method;
import org.qorral.pce.Model;
import org.qorral.pce.run.RunPlan;

/** Finds the variables that no choice of angles can move, and a depth that would move them. */
final class FrozenVariables {
  private static final int MOST_NAMED = 8;
  private static final int MOST_EXTRA_LAYERS = 16;

  private final Model model;
  private final VqpuPool pool;
  private final Execution ideal;
  private final List<Integer> variables;

  FrozenVariables(RunPlan plan, VqpuPool pool) {
    model = plan.model();
    this.pool = pool;
    CompileOptions options = plan.options();
    ideal =
        Execution.exact()
            .withOptions(
                options.method() == Method.MPS
                    ? options
                    : CompileOptions.defaults().withMethod(Method.STATEVECTOR));
    variables = of(model);
  }

  private List<Integer> of(Model model) {
    return model.frozenVariables(
        pool.load(model.circuit(), model.encoding().measurements(), ideal));
  }

  /** Counted from 0. */
  List<Integer> variables() {
    return variables;
  }

  Optional<String> warning() {
    if (variables.isEmpty()) {
      return Optional.empty();
    }
    String named =
        variables.stream()
            .limit(MOST_NAMED)
            .map(variable -> String.valueOf(variable + 1))
            .collect(Collectors.joining(", "));
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The circuit cannot move %d of the %d variables (counted from 1: %s%s). Try more layers%s.",
            variables.size(),
            model.encoding().variables(),
            named,
            variables.size() > MOST_NAMED ? ", ..." : "",
            remedy()));
  }

  private String remedy() {
    for (int extra = 2; extra <= MOST_EXTRA_LAYERS; extra *= 2) {
      int layers = model.layers() + extra;
      if (of(new Model(
              model.problem(), model.encoding(), model.ansatz(), layers, model.lossSettings()))
          .isEmpty()) {
        return "; `layers` " + layers + " moves all";
      }
    }
    return "";
  }
}
