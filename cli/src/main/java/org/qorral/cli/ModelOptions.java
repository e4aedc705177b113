package org.qorral.cli;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Bonds;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Method;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Model;
import org.qorral.pce.Problem;
import org.qorral.pce.optimize.BestPreset;
import picocli.CommandLine.Option;

/** The flags that choose a problem's encoding, its circuit and its loss. */
final class ModelOptions {
  enum Preset {
    PAPER,
    BEST
  }

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "paper (default), or best: smooth losses and gradients, with all else chosen to suit.")
  private Preset preset = Preset.PAPER;

  @Option(
      names = "-k",
      paramLabel = "K",
      description =
          "Qubits per Pauli string. Default: the least k from 3 up that needs the fewest qubits.")
  private @Nullable Integer order;

  @Option(
      names = "--qubits",
      paramLabel = "N",
      description = "Default: the least n with 3 C(n,k) >= variables.")
  private @Nullable Integer qubits;

  @Option(
      names = "--layers",
      paramLabel = "L",
      description = "Default: variables^(1-1/k), rounded up.")
  private @Nullable Integer layers;

  @Option(names = "--ansatz", paramLabel = "NAME", description = "ring (default) or line.")
  private @Nullable Ansatz ansatz;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description =
          "A spin is tanh(A * correlator); inf gives the plain sign. Default: the paper's.")
  private @Nullable Double alpha;

  @Option(
      names = "--beta",
      paramLabel = "B",
      description = "The weight of the regulariser. Default: the paper's.")
  private @Nullable Double beta;

  @Option(
      names = "--penalties",
      paramLabel = "P",
      split = ",",
      description =
          "The weights of the loss's terms. Default: 1,50,100 for bin packing, 1,50,25,1 for TSP.")
  private @Nullable List<Double> penalties;

  Optional<BestPreset> preset(
      Problem problem, long shots, boolean noisy, Optional<Duration> timeLimit) {
    return preset == Preset.BEST
        ? Optional.of(new BestPreset(problem, shots, noisy, timeLimit))
        : Optional.empty();
  }

  /** Only --layers makes a circuit that is too wide for the state vector shallow enough. */
  private boolean suitsMps(int width, int maxQubits, CompileOptions options) {
    return options.method() == Method.MPS
        || (layers != null
            && width > maxQubits
            && width <= Basis.MAX_QUBITS
            && Bonds.callForMps(
                Objects.requireNonNullElse(ansatz, Ansatz.RING).circuit(width, layers),
                options,
                maxQubits));
  }

  /** A flag that is given wins over the preset. */
  Model model(Problem given, Optional<BestPreset> best, int maxQubits, CompileOptions options) {
    Problem problem = best.map(BestPreset::problem).orElse(given);
    int variables = problem.variables();
    int k = order != null ? order : Encoding.defaultOrder(variables);
    int width =
        qubits != null
            ? qubits
            : best.map(plan -> plan.qubits(k)).orElseGet(() -> Encoding.leastQubits(variables, k));
    Encoding.requireFit(
        variables, k, width, suitsMps(width, maxQubits, options) ? Basis.MAX_QUBITS : maxQubits);
    Encoding encoding = Encoding.of(variables, k, width);
    LossSettings planned =
        best.map(plan -> plan.lossSettings(encoding))
            .orElseGet(() -> problem.defaultLossSettings(k, width));
    LossSettings loss =
        new LossSettings(
            Objects.requireNonNullElse(alpha, planned.alpha()),
            Objects.requireNonNullElse(beta, planned.beta()),
            Objects.requireNonNullElse(penalties, planned.penalties()));
    return new Model(
        problem,
        encoding,
        ansatz != null ? ansatz : best.map(BestPreset::ansatz).orElse(Ansatz.RING),
        layers != null
            ? layers
            : best.map(plan -> plan.layers(encoding)).orElseGet(encoding::defaultLayers),
        loss);
  }
}
